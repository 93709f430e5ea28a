package org.undercroft.pubkey.material;

import java.math.BigInteger;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;

/** Reads and builds the components that the key types share. */
public final class Components {
    /** The nested struct that holds a key's secrets. */
    public static final String PRIVATE = "private";

    /** The fault of a key whose halves do not belong together. */
    public static final String MISMATCH = "its public and private halves do not match";

    private static final int SAFE_SYMMETRIC_BITS = 112;

    private Components() {}

    public static BigInteger integer(Key key, String path) {
        return key.component(path, KeyData.Int.class).value();
    }

    /** The whole of a symmetric key, which the caller wipes. */
    public static byte[] symmetric(Key key) {
        byte[] secret = key.component("", KeyData.Binary.class).value().copy();
        if (secret.length == 0) {
            throw unsuitable(key, "it is empty");
        }
        return secret;
    }

    public static boolean isShortSymmetric(Key key) {
        return 8 * key.component("", KeyData.Binary.class).value().length() < SAFE_SYMMETRIC_BITS;
    }

    /** Whether the key's secrets are present and unlocked. */
    public static boolean hasPrivate(Key key) {
        return key.data().find(PRIVATE).orElse(null) instanceof KeyData.Struct(var members)
                && members.values().stream().noneMatch(KeyData.Locked.class::isInstance);
    }

    public static KeyData publicInteger(BigInteger value) {
        return new KeyData.Int(KeyData.Flags.PUBLIC, value);
    }

    public static KeyData sharedInteger(BigInteger value) {
        return new KeyData.Int(KeyData.Flags.SHARED, value);
    }

    public static KeyData privateInteger(BigInteger value) {
        return new KeyData.Int(KeyData.Flags.PRIVATE, value);
    }

    public static KeyException unsuitable(Key key, String fault) {
        return new KeyException(
                KeyException.Reason.UNSUITABLE,
                "key '%s' does not suit this algorithm: %s; see: key list -vvv %s"
                        .formatted(key.name(), fault, key.name()));
    }
}
