package org.undercroft.ciphers.mode;

import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.ciphers.base.Lengths;

/** Cipher feedback of whole blocks. */
final class Cfb implements Cipher.Keyed {
    private final Cipher cipher;
    private final BlockCipher.Keyed blocks;

    /** Ciphertext up to {@link #used}, and mask from there on. */
    private final byte[] register;

    private int used;

    Cfb(Cipher cipher, BlockCipher.Keyed blocks) {
        this.cipher = cipher;
        this.blocks = blocks;
        register = new byte[cipher.ivSize()];
        used = register.length;
    }

    @Override
    public void setIv(byte[] iv) {
        Lengths.checkIv(cipher, iv);
        System.arraycopy(iv, 0, register, 0, register.length);
        used = register.length;
    }

    @Override
    public void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        for (int i = 0; i < length; i++) {
            byte ciphertext = (byte) (in[inOffset + i] ^ mask());
            out[outOffset + i] = ciphertext;
            register[used++] = ciphertext;
        }
    }

    @Override
    public void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        for (int i = 0; i < length; i++) {
            byte ciphertext = in[inOffset + i];
            out[outOffset + i] = (byte) (ciphertext ^ mask());
            register[used++] = ciphertext;
        }
    }

    private byte mask() {
        if (used == register.length) {
            blocks.encrypt(register, 0, register, 0);
            used = 0;
        }
        return register[used];
    }
}
