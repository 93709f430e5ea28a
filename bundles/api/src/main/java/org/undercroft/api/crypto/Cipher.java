package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/** Encryption that keeps the length and authenticates nothing: a stream cipher, a block cipher in a mode, or an MGF. */
@ConsumerType
public interface Cipher extends Algorithm {
    Sizes keySizes();

    /** Zero if it takes no IV. */
    int ivSize();

    /** Starts with an IV of zeros. The caller may wipe {@code key} on return. */
    Keyed keyed(byte[] key);

    /**
     * Successive calls continue one stream, except that a mode with ciphertext stealing needs a new IV after a call
     * that ends inside a block. Input and output are either the same range or disjoint.
     */
    @ConsumerType
    interface Keyed {
        void setIv(byte[] iv);

        void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset);

        void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset);

        /** The encryption of {@code length} zeros: for a stream cipher or MGF, the next bytes of its stream. */
        default byte[] stream(int length) {
            byte[] bytes = new byte[length];
            encrypt(bytes, 0, length, bytes, 0);
            return bytes;
        }
    }
}
