package org.undercroft.api.pubkey;

import java.security.SecureRandom;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;

/** Signs messages of any length, given in pieces. Further choices come from the key's attributes. */
@ConsumerType
public interface SignatureScheme extends Algorithm, KeySizing {
    /** The hash for a key that names none. */
    String defaultHash();

    Signer signer(Key key, Hash hash, SecureRandom random);

    Verifier verifier(Key key, Hash hash);

    /** What is wrong with {@code key} as a key for this scheme, by checks too slow for every use. */
    Optional<String> check(Key key);

    /** Signs one message. */
    @ConsumerType
    interface Signer {
        void update(byte[] data, int offset, int length);

        byte[] sign();
    }

    /** Checks one message. */
    @ConsumerType
    interface Verifier {
        void update(byte[] data, int offset, int length);

        /** False for a wrong or malformed signature. */
        boolean verify(byte[] signature);
    }
}
