package org.undercroft.ciphers.stream;

import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.bits.Word;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Keystream;
import org.undercroft.ciphers.base.Suffix;
import org.undercroft.ciphers.hash.Hashes;

/** {@code HASH-mgf}: MGF1 of PKCS#1 as a stream, with the seed for its key. */
public final class Mgf extends Suffix<Hash, Cipher> {
    public Mgf() {
        super("mgf", Hash.class, Cipher.class);
    }

    @Override
    public Optional<Cipher> over(Hash hash) {
        return Optional.of(new Composed(nameOver(hash), hash));
    }

    private record Composed(String name, Hash hash) implements Cipher {
        @Override
        public boolean weak() {
            return Hashes.weakWhenKeyed(hash);
        }

        @Override
        public Sizes keySizes() {
            return new Sizes(hash.size(), 0, Integer.MAX_VALUE, 1);
        }

        @Override
        public int ivSize() {
            return 0;
        }

        @Override
        public Keyed keyed(byte[] seed) {
            return new Running(this, hash, seed);
        }
    }

    private static final class Running extends Keystream {
        private final String name;
        private final Digest digest;
        private final byte[] seed;
        private long counter;

        Running(Cipher cipher, Hash hash, byte[] seed) {
            super(cipher, hash.size());
            name = cipher.name();
            digest = hash.start();
            this.seed = seed.clone();
        }

        @Override
        protected void restart(byte[] iv) {
            // With no IV there is only one stream, and starting it again would repeat it.
        }

        @Override
        protected void next(byte[] block) {
            if (counter >>> Integer.SIZE != 0) {
                throw new CroftException(name + " has reached the end of its stream; use a new key");
            }
            digest.update(seed);
            digest.update(Word.U32.toBig(counter++));
            byte[] hash = digest.finish();
            System.arraycopy(hash, 0, block, 0, block.length);
            Arrays.fill(hash, (byte) 0);
        }
    }
}
