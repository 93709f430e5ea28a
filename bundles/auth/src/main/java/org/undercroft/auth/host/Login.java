package org.undercroft.auth.host;

import java.util.Optional;

/**
 * A user's password entry, as {@code shadow(5)} describes it. Days count from 1970, and a negative number is unset.
 *
 * @param changed the day that the password was set, or zero if it must be changed before it is used
 * @param lifetime the days for which a password is good
 * @param expires the first day on which the account is closed
 */
public record Login(String user, CryptHash hash, long changed, long lifetime, long expires) {
    /** Empty if the account is locked or has no password. */
    public Optional<CryptHash> usableHash() {
        String text = hash.text();
        return text.length() < 2 || text.startsWith("!") || text.startsWith("*") ? Optional.empty() : Optional.of(hash);
    }

    /** What has expired by {@code today}, if anything: "account" or "password". */
    public Optional<String> lapse(long today) {
        if (expires >= 0 && today >= expires) {
            return Optional.of("account");
        }
        boolean stale = changed == 0 || (changed > 0 && lifetime >= 0 && today - changed > lifetime);
        return stale ? Optional.of("password") : Optional.empty();
    }
}
