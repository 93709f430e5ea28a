package org.undercroft.ciphers.stream;

import org.bouncycastle.crypto.engines.RC4Engine;
import org.bouncycastle.crypto.params.KeyParameter;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Lengths;

/** RC4, with none of its stream discarded. */
public final class Rc4 implements Cipher {
    @Override
    public String name() {
        return "rc4";
    }

    @Override
    public boolean weak() {
        return true;
    }

    @Override
    public Sizes keySizes() {
        return new Sizes(16, 1, 255, 1);
    }

    @Override
    public int ivSize() {
        return 0;
    }

    @Override
    public Keyed keyed(byte[] key) {
        Lengths.checkKey(this, keySizes(), key);
        return new Running(key);
    }

    private final class Running implements Keyed {
        private final RC4Engine engine = new RC4Engine();

        Running(byte[] key) {
            engine.init(true, new KeyParameter(key));
        }

        @Override
        public void setIv(byte[] iv) {
            Lengths.checkIv(Rc4.this, iv);
        }

        @Override
        public void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            engine.processBytes(in, inOffset, length, out, outOffset);
        }

        @Override
        public void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            encrypt(in, inOffset, length, out, outOffset);
        }
    }
}
