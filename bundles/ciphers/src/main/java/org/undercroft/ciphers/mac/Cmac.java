package org.undercroft.ciphers.mac;

import java.util.Optional;
import org.bouncycastle.crypto.macs.CMac;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.KeyedEngine;
import org.undercroft.ciphers.base.Suffix;

/** {@code CIPHER-cmac}: NIST SP 800-38B, also called OMAC1. */
public final class Cmac extends Suffix<BlockCipher, Mac> {
    private static final Sizes BLOCK_SIZES = new Sizes(16, 8, 32, 8);

    public Cmac() {
        super("cmac", BlockCipher.class, Mac.class);
    }

    /** Whether there is a reduction polynomial for blocks of its size. */
    public static boolean suits(BlockCipher cipher) {
        return BLOCK_SIZES.allows(cipher.blockSize());
    }

    @Override
    public Optional<Mac> over(BlockCipher cipher) {
        return suits(cipher) ? Optional.of(new Composed(nameOver(cipher), cipher)) : Optional.empty();
    }

    private record Composed(String name, BlockCipher cipher) implements Mac {
        @Override
        public boolean weak() {
            return cipher.weak();
        }

        @Override
        public Sizes keySizes() {
            return cipher.keySizes();
        }

        @Override
        public int tagSize() {
            return cipher.blockSize();
        }

        @Override
        public Digest keyed(byte[] key) {
            return new Running(cipher, key);
        }
    }

    private static final class Running implements Digest {
        private final CMac mac;

        Running(BlockCipher cipher, byte[] key) {
            mac = new CMac(new KeyedEngine(cipher, cipher.keyed(key)));
            mac.init(KeyedEngine.placeholderKey());
        }

        @Override
        public void update(byte[] data, int offset, int length) {
            mac.update(data, offset, length);
        }

        @Override
        public byte[] finish() {
            byte[] tag = new byte[mac.getMacSize()];
            mac.doFinal(tag, 0);
            return tag;
        }
    }
}
