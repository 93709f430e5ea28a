package org.undercroft.ciphers.base;

import org.undercroft.api.crypto.Cipher;

/** A cipher that masks its input with a stream, which it makes one block at a time. */
public abstract class Keystream implements Cipher.Keyed {
    private final Cipher cipher;
    private final byte[] block;
    private int used;

    protected Keystream(Cipher cipher, int blockSize) {
        this.cipher = cipher;
        block = new byte[blockSize];
        used = blockSize;
    }

    /** Goes to the start of the stream for {@code iv}, which has the right length. */
    protected abstract void restart(byte[] iv);

    protected abstract void next(byte[] block);

    @Override
    public final void setIv(byte[] iv) {
        Lengths.checkIv(cipher, iv);
        used = block.length;
        restart(iv);
    }

    @Override
    public final void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        for (int done = 0; done < length; ) {
            if (used == block.length) {
                next(block);
                used = 0;
            }
            int count = Math.min(length - done, block.length - used);
            Xor.of(in, inOffset + done, block, used, count, out, outOffset + done);
            used += count;
            done += count;
        }
    }

    @Override
    public final void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        encrypt(in, inOffset, length, out, outOffset);
    }
}
