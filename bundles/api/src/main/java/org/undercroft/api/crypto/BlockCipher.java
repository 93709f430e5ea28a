package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/** A block cipher, on which the modes are constructed. */
@ConsumerType
public interface BlockCipher extends Algorithm {
    Sizes keySizes();

    int blockSize();

    /** The caller may wipe {@code key} on return. */
    Keyed keyed(byte[] key);

    /** Transforms one block at a time, in place if asked. */
    @ConsumerType
    interface Keyed {
        void encrypt(byte[] in, int inOffset, byte[] out, int outOffset);

        void decrypt(byte[] in, int inOffset, byte[] out, int outOffset);
    }
}
