package org.undercroft.ciphers.base;

import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.undercroft.api.crypto.BlockCipher;

/** Presents a block cipher from any bundle, already keyed, to the modes of Bouncy Castle. */
public final class KeyedEngine implements org.bouncycastle.crypto.BlockCipher {
    private final BlockCipher cipher;
    private final BlockCipher.Keyed keyed;
    private boolean encrypting = true;

    public KeyedEngine(BlockCipher cipher, BlockCipher.Keyed keyed) {
        this.cipher = cipher;
        this.keyed = keyed;
    }

    /** The modes insist on a key, but only pass it on to {@link #init}, which has no use for it. */
    public static KeyParameter placeholderKey() {
        return new KeyParameter(new byte[16]);
    }

    @Override
    public void init(boolean forEncryption, CipherParameters placeholder) {
        encrypting = forEncryption;
    }

    @Override
    public String getAlgorithmName() {
        return cipher.name();
    }

    @Override
    public int getBlockSize() {
        return cipher.blockSize();
    }

    @Override
    public int processBlock(byte[] in, int inOffset, byte[] out, int outOffset) {
        if (encrypting) {
            keyed.encrypt(in, inOffset, out, outOffset);
        } else {
            keyed.decrypt(in, inOffset, out, outOffset);
        }
        return cipher.blockSize();
    }

    @Override
    public void reset() {
        // A block cipher keeps nothing between blocks.
    }
}
