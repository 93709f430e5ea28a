package org.undercroft.ciphers.mode;

import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.ciphers.base.Keystream;

/** Output feedback: the stream is the IV, encrypted again and again. */
final class Ofb extends Keystream {
    private final BlockCipher.Keyed blocks;
    private final byte[] register;

    Ofb(Cipher cipher, BlockCipher.Keyed blocks) {
        super(cipher, cipher.ivSize());
        this.blocks = blocks;
        register = new byte[cipher.ivSize()];
    }

    @Override
    protected void restart(byte[] iv) {
        System.arraycopy(iv, 0, register, 0, register.length);
    }

    @Override
    protected void next(byte[] block) {
        blocks.encrypt(register, 0, block, 0);
        System.arraycopy(block, 0, register, 0, register.length);
    }
}
