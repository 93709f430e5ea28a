package org.undercroft.ciphers.hash;

import java.util.Arrays;
import org.bouncycastle.crypto.digests.MD4Digest;
import org.bouncycastle.crypto.digests.RIPEMD128Digest;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.digests.RIPEMD256Digest;
import org.bouncycastle.crypto.digests.RIPEMD320Digest;
import org.bouncycastle.crypto.digests.TigerDigest;
import org.bouncycastle.crypto.digests.WhirlpoolDigest;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;

/** The first {@code size} bytes of a hash with Bouncy Castle's interface. */
record BouncyHash(String name, Engine engine, int size, boolean weak) implements Hash {
    enum Engine {
        MD4,
        RIPEMD_128,
        RIPEMD_160,
        RIPEMD_256,
        RIPEMD_320,
        TIGER,
        HAS_160,
        WHIRLPOOL
    }

    @Override
    public int blockSize() {
        return 64;
    }

    @Override
    public Digest start() {
        return new Running(engine, size);
    }

    private static final class Running implements Digest {
        private final org.bouncycastle.crypto.Digest digest;
        private final int size;

        Running(Engine engine, int size) {
            this.size = size;
            digest = switch (engine) {
                case MD4 -> new MD4Digest();
                case RIPEMD_128 -> new RIPEMD128Digest();
                case RIPEMD_160 -> new RIPEMD160Digest();
                case RIPEMD_256 -> new RIPEMD256Digest();
                case RIPEMD_320 -> new RIPEMD320Digest();
                case TIGER -> new TigerDigest();
                case HAS_160 -> new Has160();
                case WHIRLPOOL -> new WhirlpoolDigest();
            };
        }

        @Override
        public void update(byte[] data, int offset, int length) {
            digest.update(data, offset, length);
        }

        @Override
        public byte[] finish() {
            byte[] whole = new byte[digest.getDigestSize()];
            digest.doFinal(whole, 0);
            byte[] result = Arrays.copyOf(whole, size);
            Arrays.fill(whole, (byte) 0);
            return result;
        }
    }
}
