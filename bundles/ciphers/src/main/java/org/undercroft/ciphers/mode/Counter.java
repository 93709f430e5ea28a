package org.undercroft.ciphers.mode;

import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.ciphers.base.Counters;
import org.undercroft.ciphers.base.Keystream;

/** Counter mode: the whole block counts upwards, big-endian, from the IV. */
final class Counter extends Keystream {
    private final BlockCipher.Keyed blocks;
    private final byte[] counter;

    Counter(Cipher cipher, BlockCipher.Keyed blocks) {
        super(cipher, cipher.ivSize());
        this.blocks = blocks;
        counter = new byte[cipher.ivSize()];
    }

    @Override
    protected void restart(byte[] iv) {
        System.arraycopy(iv, 0, counter, 0, counter.length);
    }

    @Override
    protected void next(byte[] block) {
        blocks.encrypt(counter, 0, block, 0);
        Counters.step(counter);
    }
}
