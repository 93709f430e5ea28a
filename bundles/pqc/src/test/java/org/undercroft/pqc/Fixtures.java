package org.undercroft.pqc;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.util.test.FixedSecureRandom;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.ciphers.Ciphers;

/** Keys and hashes for the tests. */
final class Fixtures {
    private Fixtures() {}

    static Hash hash(String name) {
        Registry registry = new Registry();
        Ciphers.catalogue().forEach(registry::add);
        return registry.require(Hash.class, name);
    }

    static byte[] seed(int fill) {
        byte[] seed = new byte[32];
        Arrays.fill(seed, (byte) fill);
        return seed;
    }

    static Key key(KeyGenerator generator, byte[] seed) {
        KeyData data = generator.generate(new SeededRequest(new FixedSecureRandom(seed)));
        return new Key(1, "test", "alice", data, Key.FOREVER, Key.FOREVER, Map.of(), "");
    }

    static byte[] publicKey(Key key) {
        return key.component("pub", KeyData.Binary.class).value().copy();
    }

    static Key publicHalf(Key key) {
        return withPublicKey(key.withData(KeyData.Struct.empty()), publicKey(key));
    }

    static Key withPublicKey(Key key, byte[] publicKey) {
        return key.withData(
                ((KeyData.Struct) key.data()).with("pub", new KeyData.Binary(KeyData.Flags.PUBLIC, publicKey)));
    }

    private record SeededRequest(SecureRandom random) implements KeyGenerator.Request {
        @Override
        public Optional<String> setting(KeyGenerator.Setting setting) {
            return Optional.empty();
        }

        @Override
        public Optional<Key> parameters() {
            return Optional.empty();
        }

        @Override
        public boolean quiet() {
            return false;
        }

        @Override
        public void progress(String stage) {}

        @Override
        public void warn(String message) {
            throw new AssertionError(message);
        }

        @Override
        public void attribute(String name, String value) {
            throw new AssertionError(name);
        }
    }
}
