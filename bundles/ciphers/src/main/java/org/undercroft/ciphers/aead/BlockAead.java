package org.undercroft.ciphers.aead;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Suffix;
import org.undercroft.ciphers.block.BlockCiphers;
import org.undercroft.ciphers.mac.Cmac;

/** {@code CIPHER-MODE}, for the authenticated modes of a block cipher. */
public final class BlockAead extends Suffix<BlockCipher, Aead> {
    enum Design {
        CCM,
        EAX,
        GCM,
        OCB3
    }

    private final Design design;

    private BlockAead(String name, Design design) {
        super(name, BlockCipher.class, Aead.class);
        this.design = design;
    }

    public static List<BlockAead> all() {
        return List.of(
                new BlockAead("ccm", Design.CCM),
                new BlockAead("eax", Design.EAX),
                new BlockAead("gcm", Design.GCM),
                new BlockAead("ocb3", Design.OCB3));
    }

    @Override
    public Optional<Aead> over(BlockCipher base) {
        boolean suits = design == Design.EAX ? Cmac.suits(base) : base.blockSize() == 16;
        return suits ? Optional.of(new Composed(nameOver(base), base, design)) : Optional.empty();
    }

    private record Composed(String name, BlockCipher base, Design design) implements Aead {
        @Override
        public boolean weak() {
            return base.weak();
        }

        @Override
        public Sizes keySizes() {
            return base.keySizes();
        }

        @Override
        public Sizes nonceSizes() {
            return switch (design) {
                case CCM -> new Sizes(12, 7, 12, 1);
                case EAX -> new Sizes(blockSize(), 1, 255, 1);
                case GCM -> new Sizes(12, 1, 255, 1);
                case OCB3 -> new Sizes(12, 1, 15, 1);
            };
        }

        @Override
        public Sizes tagSizes() {
            return switch (design) {
                case CCM -> new Sizes(16, 4, 16, 2);
                case EAX, GCM -> new Sizes(blockSize(), 4, blockSize(), 1);
                case OCB3 -> new Sizes(16, 8, 16, 1);
            };
        }

        @Override
        public int blockSize() {
            return base.blockSize();
        }

        @Override
        public boolean takesAssociatedData() {
            return true;
        }

        @Override
        public Keyed keyed(byte[] key, int tagSize) {
            boolean accelerated =
                    design == Design.GCM && BlockCiphers.isAes(base, key) && tagSize >= JdkAead.LEAST_GCM_TAG;
            return new Checked(
                    this,
                    key,
                    tagSize,
                    () -> accelerated ? JdkAead.aesGcm(key, tagSize) : new BouncyAead(design, base, key, tagSize));
        }
    }
}
