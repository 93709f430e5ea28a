package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/** Authenticated encryption. It is secure only while no nonce seals two messages under one key. */
@ConsumerType
public interface Aead extends Algorithm {
    Sizes keySizes();

    Sizes nonceSizes();

    Sizes tagSizes();

    /** Of the block cipher inside, which bounds the data that one key may protect; zero if there is none. */
    int blockSize();

    /** If not, the associated data must be empty. */
    boolean takesAssociatedData();

    /** The caller may wipe {@code key} on return. */
    Keyed keyed(byte[] key, int tagSize);

    /** Input and output either start at the same place or are disjoint. */
    @ConsumerType
    interface Keyed {
        /** Writes {@code length} bytes of ciphertext, then the tag. */
        void seal(byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset);

        /**
         * Reads {@code length} bytes, the ciphertext and then the tag, and writes the plaintext. Returns false if they
         * are not authentic; the output range then holds nothing of use.
         */
        boolean open(byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset);
    }
}
