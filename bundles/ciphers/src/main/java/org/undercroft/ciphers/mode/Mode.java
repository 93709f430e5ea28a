package org.undercroft.ciphers.mode;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Suffix;

/** {@code CIPHER-MODE}, for the modes of NIST SP 800-38A. */
public final class Mode extends Suffix<BlockCipher, Cipher> {
    private enum Chaining {
        ECB,
        CBC,
        CFB,
        OFB,
        COUNTER
    }

    private final Chaining chaining;

    private Mode(String name, Chaining chaining) {
        super(name, BlockCipher.class, Cipher.class);
        this.chaining = chaining;
    }

    public static List<Mode> all() {
        return List.of(
                new Mode("ecb", Chaining.ECB),
                new Mode("cbc", Chaining.CBC),
                new Mode("cfb", Chaining.CFB),
                new Mode("ofb", Chaining.OFB),
                new Mode("counter", Chaining.COUNTER));
    }

    @Override
    public Optional<Cipher> over(BlockCipher base) {
        return Optional.of(new Composed(nameOver(base), base, chaining));
    }

    private record Composed(String name, BlockCipher base, Chaining chaining) implements Cipher {
        @Override
        public boolean weak() {
            return base.weak() || chaining == Chaining.ECB;
        }

        @Override
        public Sizes keySizes() {
            return base.keySizes();
        }

        @Override
        public int ivSize() {
            return chaining == Chaining.ECB ? 0 : base.blockSize();
        }

        @Override
        public Keyed keyed(byte[] key) {
            BlockCipher.Keyed blocks = base.keyed(key);
            return switch (chaining) {
                case ECB -> new Ecb(this, blocks, base.blockSize());
                case CBC -> new Cbc(this, blocks);
                case CFB -> new Cfb(this, blocks);
                case OFB -> new Ofb(this, blocks);
                case COUNTER -> new Counter(this, blocks);
            };
        }
    }
}
