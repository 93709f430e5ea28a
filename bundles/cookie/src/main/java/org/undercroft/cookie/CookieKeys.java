package org.undercroft.cookie;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;

/** Finds the keys that authenticate cookies, and keeps them in the keyring for as long as their cookies live. */
final class CookieKeys {
    static final Option KEYRING = Option.valued("-k --keyring", "FILE", "Use this keyring, not ./keyring");

    private static final String TYPE_PREFIX = "cookie-";

    private final Keyrings keyrings;
    private final Algorithms algorithms;

    CookieKeys(Keyrings keyrings, Algorithms algorithms) {
        this.keyrings = keyrings;
        this.algorithms = algorithms;
    }

    Keyring read(Invocation call) throws IOException {
        try {
            return keyrings.reportingTo(call::warn).read(file(call));
        } catch (NoSuchFileException e) {
            throw new IOException(
                    file(call) + ": no such keyring; name one with -k, or start one with: key new --for cookie TAG", e);
        }
    }

    /** The keys that name a MAC, for completion. */
    List<String> names(Invocation call) throws IOException {
        return quiet().read(file(call)).keys().stream()
                .filter(key -> macName(key).isPresent())
                .map(Key::name)
                .toList();
    }

    Mac macOf(Key key) {
        return algorithms.require(
                Mac.class,
                macName(key)
                        .orElseThrow(() -> new KeyException(
                                KeyException.Reason.UNSUITABLE,
                                "key '%s' is not for cookies: it has neither a mac attribute nor a type cookie-MAC"
                                        .formatted(key.name()))));
    }

    /** Asks for a passphrase if the key is locked. */
    Digest keyed(Mac mac, Key key, Invocation call) throws IOException {
        KeyData data = key.data() instanceof KeyData.Locked
                ? keyrings.unlock(key, call.passphrases()).data()
                : key.data();
        if (!(data instanceof KeyData.Binary(var flags, var value))
                || !flags.category().secret()) {
            throw new KeyException(
                    KeyException.Reason.UNSUITABLE,
                    "key '%s' is not for cookies: it is not a secret binary key".formatted(key.name()));
        }
        if (value.length() == 0 || !mac.keySizes().allows(value.length())) {
            throw new KeyException(
                    KeyException.Reason.UNSUITABLE,
                    "key '%s' has %d bits, which %s cannot take".formatted(key.name(), 8 * value.length(), mac.name()));
        }
        byte[] secret = value.copy();
        try {
            return mac.keyed(secret);
        } finally {
            Arrays.fill(secret, (byte) 0);
        }
    }

    /** Pushes the key's deletion time out to {@code needed}. The keyring is written only if that changes it. */
    void keepUntil(Key key, Instant needed, Invocation call) throws IOException {
        if (!key.deletion().isBefore(needed)) {
            return;
        }
        quiet().update(file(call), keyring -> {
            Key current = keyring.byId(key.id())
                    .orElseThrow(() -> new KeyException(
                            KeyException.Reason.NOT_FOUND, "key '%s' has just been deleted".formatted(key.name())));
            if (current.deletion().isBefore(needed)) {
                keyring.put(current.withTimes(current.expiry(), needed));
            }
        });
    }

    private Keyrings quiet() {
        return keyrings.reportingTo(_ -> {});
    }

    private static Optional<String> macName(Key key) {
        return key.attribute("mac")
                .or(() -> Optional.of(key.type())
                        .filter(type -> type.startsWith(TYPE_PREFIX))
                        .map(type -> type.substring(TYPE_PREFIX.length())));
    }

    private static Path file(Invocation call) {
        return call.resolve(call.value(KEYRING).orElse("keyring"));
    }
}
