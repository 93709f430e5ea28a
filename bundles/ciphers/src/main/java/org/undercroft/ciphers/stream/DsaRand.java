package org.undercroft.ciphers.stream;

import java.util.Arrays;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Counters;
import org.undercroft.ciphers.base.Lengths;
import org.undercroft.ciphers.base.Xor;
import org.undercroft.ciphers.hash.Hashes;

/**
 * The generator of FIPS 186 for DSA parameters. Its key is a big-endian counter, and each call is answered with one
 * big-endian number, whose lowest 160 bits are the SHA-1 of the next count. So, unlike a true stream, what it gives
 * depends on how the calls are cut.
 */
public final class DsaRand implements Cipher {
    @Override
    public String name() {
        return "dsarand";
    }

    @Override
    public Sizes keySizes() {
        return new Sizes(Hashes.SHA1.size(), 1, Integer.MAX_VALUE, 1);
    }

    @Override
    public int ivSize() {
        return 0;
    }

    @Override
    public Keyed keyed(byte[] seed) {
        Lengths.checkKey(this, keySizes(), seed);
        return new Running(seed);
    }

    private final class Running implements Keyed {
        private final Digest digest = Hashes.SHA1.start();
        private final byte[] counter;

        Running(byte[] seed) {
            counter = seed.clone();
        }

        @Override
        public void setIv(byte[] iv) {
            Lengths.checkIv(DsaRand.this, iv);
        }

        @Override
        public void encrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            for (int left = length; left > 0; ) {
                digest.update(counter);
                byte[] hash = digest.finish();
                Counters.step(counter);
                int count = Math.min(left, hash.length);
                left -= count;
                Xor.of(in, inOffset + left, hash, hash.length - count, count, out, outOffset + left);
                Arrays.fill(hash, (byte) 0);
            }
        }

        @Override
        public void decrypt(byte[] in, int inOffset, int length, byte[] out, int outOffset) {
            encrypt(in, inOffset, length, out, outOffset);
        }
    }
}
