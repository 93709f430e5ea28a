package org.undercroft.tripe.bulk;

import java.security.SecureRandom;
import java.util.Map;
import org.undercroft.tripe.core.Message;

/** A way to encrypt and authenticate one message. Every ciphertext starts with a tag and then a sequence number. */
public interface Transform {
    /** The room that an output array needs after its result, for a tag to pass through. */
    int SLACK = 64;

    int tagSize();

    /** How much longer a ciphertext is than its plaintext. */
    default int overhead() {
        return tagSize() + Integer.BYTES;
    }

    /** Of the block cipher inside, or zero. */
    int blockSize();

    /** The bytes that one key may protect. */
    default long dataLimit() {
        return blockSize() > 0 && blockSize() < 16 ? 64L << 20 : 2L << 30;
    }

    /** The algorithms and sizes, named as {@code ALGS} reports them. Transforms interoperate if these are equal. */
    Map<String, Object> description();

    Keyed keyed(KeyDerivation keys, SecureRandom random);

    /** One direction's keys. Input and output are different arrays. */
    interface Keyed {
        /** Writes {@code length} bytes plus the overhead. No sequence number may be used twice. */
        void seal(Message type, int sequence, byte[] in, int offset, int length, byte[] out, int outOffset);

        /** Reads {@code length} bytes, which cover the overhead, and returns whether they are authentic. */
        boolean open(Message type, byte[] in, int offset, int length, byte[] out, int outOffset);
    }
}
