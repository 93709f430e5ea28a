package org.undercroft.catcrypt.bulk;

import java.util.Arrays;
import java.util.function.Function;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Sizes;

/** The endless output of the key derivation function. It is the same however the reads are divided. */
public final class KeyStream {
    /** A whole number of blocks for every cipher, so that a block mode never has to steal ciphertext. */
    private static final int STEP = 960;

    private final Cipher.Keyed kdf;
    private final byte[] ready = new byte[STEP];
    private int used = STEP;

    /** Wipes {@code secret}. */
    public KeyStream(Cipher kdf, byte[] secret) {
        try {
            this.kdf = kdf.keyed(secret);
        } finally {
            Arrays.fill(secret, (byte) 0);
        }
    }

    public byte[] next(int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            if (used == STEP) {
                kdf.encrypt(ready, 0, STEP, ready, 0);
                used = 0;
            }
            bytes[i] = ready[used];
            // This wipes the byte, and leaves the zeros that the next step encrypts.
            ready[used++] = 0;
        }
        return bytes;
    }

    /** Keys an algorithm with the next bytes, and wipes them. */
    <T> T key(Sizes sizes, Function<byte[], T> algorithm) {
        byte[] key = next(sizes.recommended());
        try {
            return algorithm.apply(key);
        } finally {
            Arrays.fill(key, (byte) 0);
        }
    }
}
