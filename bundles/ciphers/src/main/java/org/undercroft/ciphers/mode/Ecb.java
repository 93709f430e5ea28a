package org.undercroft.ciphers.mode;

import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.ciphers.base.Lengths;

/** Each block on its own. A partial last block is filled up with ciphertext stolen from the one before. */
final class Ecb implements Cipher.Keyed {
    private interface Direction {
        void transform(byte[] in, int inOffset, byte[] out, int outOffset);
    }

    private final Cipher cipher;
    private final BlockCipher.Keyed blocks;
    private final int size;

    Ecb(Cipher cipher, BlockCipher.Keyed blocks, int size) {
        this.cipher = cipher;
        this.blocks = blocks;
        this.size = size;
    }

    @Override
    public void setIv(byte[] iv) {
        Lengths.checkIv(cipher, iv);
    }

    @Override
    public void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        run(blocks::encrypt, in, inOffset, length, out, outOffset);
    }

    @Override
    public void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        run(blocks::decrypt, in, inOffset, length, out, outOffset);
    }

    private void run(Direction direction, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        if (length > 0 && length < size) {
            throw new CroftException(
                    "%s cannot handle a piece shorter than its block of %s bytes; choose another mode, such as cbc"
                            .formatted(cipher.name(), size));
        }
        int whole = length - length % size;
        for (int at = 0; at < whole; at += size) {
            direction.transform(in, inOffset + at, out, outOffset + at);
        }
        if (whole < length) {
            int last = outOffset + whole - size;
            for (int i = 0; i < length - whole; i++) {
                byte tail = in[inOffset + whole + i];
                out[last + size + i] = out[last + i];
                out[last + i] = tail;
            }
            direction.transform(out, last, out, last);
        }
    }
}
