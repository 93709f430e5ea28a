package org.undercroft.tripe.keys;

import java.time.Instant;

/** Our private key and a peer's public key, whose algorithms match. */
public record KeyPair(Identity ours, Identity theirs) {
    public Suite suite() {
        return ours.suite();
    }

    public boolean compatible() {
        return ours.suite().matches(theirs.suite());
    }

    public boolean expiredAt(Instant now) {
        return ours.key().expiredAt(now) || theirs.key().expiredAt(now);
    }
}
