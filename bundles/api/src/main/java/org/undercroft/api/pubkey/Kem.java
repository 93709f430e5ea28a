package org.undercroft.api.pubkey;

import java.security.SecureRandom;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;

/** A key encapsulation mechanism: a fresh secret that only the holder of a private key can recover. */
@ConsumerType
public interface Kem extends Algorithm, KeySizing {
    /** What is sent, and the secret that it stands for, which its user wipes. */
    @SuppressWarnings("ArrayRecordComponent") // Shared on purpose, so that the one copy can be wiped.
    record Encapsulation(byte[] publicValue, byte[] secret) {}

    /** The secret is one output of {@code hash}. */
    Encapsulation encapsulate(Key recipient, Hash hash, SecureRandom random);

    /** Empty if {@code publicValue} is invalid. A valid but altered one gives an unrelated secret. */
    Optional<byte[]> decapsulate(Key recipient, Hash hash, byte[] publicValue);

    /** What is wrong with {@code key} as a key for this mechanism, by checks too slow for every use. */
    Optional<String> check(Key key);
}
