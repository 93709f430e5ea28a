package org.undercroft.ciphers.block;

import java.util.List;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Lengths;

/** The block ciphers. A recommended key size decides how much a tool takes from its key stream, so it cannot change. */
public final class BlockCiphers {
    private static final Sizes RIJNDAEL_KEYS = new Sizes(32, 16, 32, 4);
    private static final BlockCipher RIJNDAEL = new Builtin("rijndael", Design.RIJNDAEL, 16, RIJNDAEL_KEYS);

    enum Design {
        BLOWFISH,
        CAST_128,
        CAST_256,
        DES,
        TRIPLE_DES,
        IDEA,
        NOEKEON,
        RC2,
        RC5,
        RIJNDAEL,
        SERPENT,
        SKIPJACK,
        TEA,
        TWOFISH,
        XTEA
    }

    private BlockCiphers() {}

    public static List<BlockCipher> all() {
        return List.of(
                new Builtin("blowfish", Design.BLOWFISH, 8, new Sizes(32, 4, 56, 1)),
                new Builtin("cast128", Design.CAST_128, 8, new Sizes(16, 5, 16, 1)),
                new Builtin("cast256", Design.CAST_256, 16, new Sizes(32, 16, 32, 4)),
                new Builtin("des", Design.DES, 8, new Sizes(7, 7, 8, 1)),
                new Builtin("des3", Design.TRIPLE_DES, 8, new Sizes(21, 21, 24, 3)),
                new Builtin("idea", Design.IDEA, 8, Sizes.exactly(16)),
                new Builtin("noekeon", Design.NOEKEON, 16, Sizes.exactly(16)),
                new Builtin("rc2", Design.RC2, 8, new Sizes(16, 1, 128, 1)),
                new Builtin("rc5", Design.RC5, 8, new Sizes(10, 1, 255, 1)),
                RIJNDAEL,
                new Builtin("rijndael192", Design.RIJNDAEL, 24, RIJNDAEL_KEYS),
                new Builtin("rijndael256", Design.RIJNDAEL, 32, RIJNDAEL_KEYS),
                new Builtin("serpent", Design.SERPENT, 16, new Sizes(32, 16, 32, 4)),
                new Builtin("skipjack", Design.SKIPJACK, 8, Sizes.exactly(10)),
                new Builtin("tea", Design.TEA, 8, Sizes.exactly(16)),
                new Builtin("twofish", Design.TWOFISH, 16, new Sizes(32, 16, 32, 8)),
                new Builtin("xtea", Design.XTEA, 8, Sizes.exactly(16)));
    }

    /** Whether this cipher with this key is AES, which the JDK runs on the processor's own instructions. */
    @SuppressWarnings("ReferenceEquality") // A plugin's cipher of the same name must not be bypassed.
    public static boolean isAes(BlockCipher cipher, byte[] key) {
        return cipher == RIJNDAEL && key.length % 8 == 0;
    }

    private record Builtin(String name, Design design, int blockSize, Sizes keySizes) implements BlockCipher {
        /** Blocks of 64 bits start to repeat, and so to leak plaintext, within a few gigabytes. */
        @Override
        public boolean weak() {
            return blockSize < 16;
        }

        @Override
        public Keyed keyed(byte[] key) {
            Lengths.checkKey(this, keySizes, key);
            return isAes(this, key) ? new JdkAes(key) : new BouncyBlocks(design, blockSize, key);
        }
    }
}
