package org.undercroft.ciphers.mac;

import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Suffix;
import org.undercroft.ciphers.hash.Hashes;

/** {@code HASH-hmac}: RFC 2104, over a hash from any bundle. */
public final class Hmac extends Suffix<Hash, Mac> {
    public Hmac() {
        super("hmac", Hash.class, Mac.class);
    }

    @Override
    public Optional<Mac> over(Hash hash) {
        return hash.size() <= hash.blockSize() ? Optional.of(new Composed(nameOver(hash), hash)) : Optional.empty();
    }

    private record Composed(String name, Hash hash) implements Mac {
        @Override
        public boolean weak() {
            return Hashes.weakWhenKeyed(hash);
        }

        @Override
        public Sizes keySizes() {
            return new Sizes(hash.size(), 0, Integer.MAX_VALUE, 1);
        }

        @Override
        public int tagSize() {
            return hash.size();
        }

        @Override
        public Digest keyed(byte[] key) {
            return new Running(hash, key);
        }
    }

    private static final class Running implements Digest {
        private final Digest digest;
        private final byte[] innerPad;
        private final byte[] outerPad;

        Running(Hash hash, byte[] key) {
            byte[] fitted = key.length > hash.blockSize() ? hash.of(key) : key.clone();
            innerPad = pad(fitted, hash.blockSize(), 0x36);
            outerPad = pad(fitted, hash.blockSize(), 0x5c);
            Arrays.fill(fitted, (byte) 0);
            digest = hash.start();
            digest.update(innerPad);
        }

        private static byte[] pad(byte[] key, int size, int mask) {
            byte[] pad = Arrays.copyOf(key, size);
            for (int i = 0; i < size; i++) {
                pad[i] = (byte) (pad[i] ^ mask);
            }
            return pad;
        }

        @Override
        public void update(byte[] data, int offset, int length) {
            digest.update(data, offset, length);
        }

        @Override
        public byte[] finish() {
            byte[] inner = digest.finish();
            digest.update(outerPad);
            digest.update(inner);
            byte[] tag = digest.finish();
            digest.update(innerPad);
            return tag;
        }
    }
}
