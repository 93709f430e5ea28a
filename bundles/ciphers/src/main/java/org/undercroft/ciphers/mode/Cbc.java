package org.undercroft.ciphers.mode;

import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.ciphers.base.Lengths;
import org.undercroft.ciphers.base.Xor;

/**
 * Cipher block chaining with the ciphertext stealing that NIST calls CS2: the last two blocks change places only if the
 * last is partial. Less than one block has nothing to steal from, and is masked with the encrypted IV.
 */
final class Cbc implements Cipher.Keyed {
    private final Cipher cipher;
    private final BlockCipher.Keyed blocks;
    private final int size;
    private final byte[] chain;
    private final byte[] scratch;
    private boolean needsIv;

    Cbc(Cipher cipher, BlockCipher.Keyed blocks) {
        this.cipher = cipher;
        this.blocks = blocks;
        size = cipher.ivSize();
        chain = new byte[size];
        scratch = new byte[size];
    }

    @Override
    public void setIv(byte[] iv) {
        Lengths.checkIv(cipher, iv);
        System.arraycopy(iv, 0, chain, 0, size);
        needsIv = false;
    }

    @Override
    public void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        int tail = begin(length);
        if (length < size) {
            mask(in, inOffset, length, out, outOffset);
            return;
        }
        int whole = length - tail;
        for (int at = 0; at < whole; at += size) {
            Xor.of(in, inOffset + at, chain, 0, size, scratch, 0);
            blocks.encrypt(scratch, 0, chain, 0);
            System.arraycopy(chain, 0, out, outOffset + at, size);
        }
        if (tail > 0) {
            System.arraycopy(chain, 0, scratch, 0, size);
            Xor.of(in, inOffset + whole, scratch, 0, tail, scratch, 0);
            blocks.encrypt(scratch, 0, out, outOffset + whole - size);
            System.arraycopy(chain, 0, out, outOffset + whole, tail);
        }
    }

    @Override
    public void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        int tail = begin(length);
        if (length < size) {
            mask(in, inOffset, length, out, outOffset);
            return;
        }
        int ordinary = tail == 0 ? length : length - tail - size;
        for (int at = 0; at < ordinary; at += size) {
            decryptBlock(in, inOffset + at, out, outOffset + at);
        }
        if (tail > 0) {
            // The swapped block holds the stolen end of its predecessor, and the tail masked with the rest of that.
            blocks.decrypt(in, inOffset + ordinary, scratch, 0);
            byte[] predecessor = scratch.clone();
            System.arraycopy(in, inOffset + ordinary + size, predecessor, 0, tail);
            Xor.of(scratch, 0, predecessor, 0, tail, out, outOffset + ordinary + size);
            decryptBlock(predecessor, 0, out, outOffset + ordinary);
        }
    }

    /** Returns the length of the partial block, after which the chain cannot go on. */
    private int begin(int length) {
        if (needsIv && length > 0) {
            throw new CroftException(
                    cipher.name()
                            + " cannot go on after a partial block without a new IV; for one long stream, choose the counter mode");
        }
        int tail = length % size;
        needsIv |= tail > 0;
        return tail;
    }

    private void decryptBlock(byte[] in, int inOffset, byte[] out, int outOffset) {
        blocks.decrypt(in, inOffset, scratch, 0);
        Xor.of(scratch, 0, chain, 0, size, scratch, 0);
        System.arraycopy(in, inOffset, chain, 0, size);
        System.arraycopy(scratch, 0, out, outOffset, size);
    }

    private void mask(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        blocks.encrypt(chain, 0, scratch, 0);
        Xor.of(in, inOffset, scratch, 0, length, out, outOffset);
    }
}
