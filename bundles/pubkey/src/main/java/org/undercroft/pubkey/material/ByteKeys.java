package org.undercroft.pubkey.material;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;

/** Key pairs whose halves are byte strings of one size, as in RFC 7748 and RFC 8032. */
public interface ByteKeys {
    String name();

    int keySize();

    byte[] derivePublic(byte[] privateKey);

    /** Whether bytes from outside are safe to use as a public key. */
    boolean isValid(byte[] publicKey);

    /** Whether they are valid, and not visibly something that no private key gives. */
    default boolean isDerivable(byte[] publicKey) {
        return isValid(publicKey);
    }

    default byte[] publicKey(Key key) {
        byte[] publicKey = half(key, "pub");
        if (!isValid(publicKey)) {
            throw Components.unsuitable(key, "its public value is not valid for " + name());
        }
        return publicKey;
    }

    /** The caller wipes it. */
    default byte[] privateKey(Key key) {
        return half(key, "private.priv");
    }

    default KeyData.Struct publicData(byte[] publicKey) {
        return KeyData.Struct.empty().with("pub", new KeyData.Binary(KeyData.Flags.PUBLIC, publicKey));
    }

    /** Both halves of a key. Wipes {@code privateKey}. */
    default KeyData.Struct pairData(byte[] privateKey) {
        KeyData secret = new KeyData.Binary(KeyData.Flags.PRIVATE, privateKey);
        KeyData.Struct data = publicData(derivePublic(privateKey));
        Arrays.fill(privateKey, (byte) 0);
        return data.with(Components.PRIVATE, KeyData.Struct.empty().with("priv", secret));
    }

    /** What is wrong with the key, if it has both halves and they disagree. */
    default Optional<String> mismatch(Key key) {
        byte[] publicKey = publicKey(key);
        if (!Components.hasPrivate(key)) {
            return Optional.empty();
        }
        byte[] privateKey = privateKey(key);
        boolean matches = MessageDigest.isEqual(derivePublic(privateKey), publicKey);
        Arrays.fill(privateKey, (byte) 0);
        return matches ? Optional.empty() : Optional.of(Components.MISMATCH);
    }

    private byte[] half(Key key, String path) {
        KeyData.Bytes value = key.component(path, KeyData.Binary.class).value();
        if (value.length() != keySize()) {
            throw Components.unsuitable(
                    key, "'%s' has %d bytes, and %s needs %d".formatted(path, value.length(), name(), keySize()));
        }
        return value.copy();
    }
}
