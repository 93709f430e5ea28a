package org.undercroft.pqc;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyData.Binary;
import org.undercroft.api.key.KeyData.Flags;
import org.undercroft.api.key.KeyData.Struct;
import org.undercroft.api.key.KeyException;

/**
 * Keys that are a secret seed, in {@code private.priv}, and the public key that follows from it, in {@code pub}.
 *
 * @param algorithm what messages call it
 * @param derivation from the seed to the encoded public key
 */
record SeededKeys(String algorithm, int publicSize, UnaryOperator<byte[]> derivation) {
    private static final int SEED_SIZE = 32;
    private static final String PUBLIC = "pub";
    private static final String SEED = "private.priv";

    KeyData generate(SecureRandom random) {
        byte[] seed = new byte[SEED_SIZE];
        random.nextBytes(seed);
        try {
            return Struct.empty()
                    .with(PUBLIC, new Binary(Flags.PUBLIC, derivation.apply(seed)))
                    .with("private", Struct.empty().with("priv", new Binary(Flags.PRIVATE, seed)));
        } finally {
            Arrays.fill(seed, (byte) 0);
        }
    }

    byte[] publicKey(Key key) {
        return component(key, PUBLIC, publicSize);
    }

    /** Lends the seed to {@code use}, and then wipes it. Another algorithm's seed, of the same size, is refused. */
    <T> T withSeed(Key key, Function<byte[], T> use) {
        byte[] publicKey = publicKey(key);
        byte[] seed = component(key, SEED, SEED_SIZE);
        try {
            if (!Arrays.equals(derivation.apply(seed), publicKey)) {
                throw unsuitable(key, "its public and private halves do not match");
            }
            return use.apply(seed);
        } finally {
            Arrays.fill(seed, (byte) 0);
        }
    }

    /** What is wrong with the public half, as {@code usePublic} finds, or with the private half if that can be read. */
    Optional<String> check(Key key, Consumer<Key> usePublic) {
        try {
            usePublic.accept(key);
            return key.data().find(SEED).orElse(null) instanceof Binary
                    ? withSeed(key, _ -> Optional.<String>empty())
                    : Optional.empty();
        } catch (KeyException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    KeyException unsuitable(Key key, String fault) {
        return new KeyException(
                KeyException.Reason.UNSUITABLE,
                "key '%s' does not suit %s: %s; make one with: key add -a %s"
                        .formatted(key.name(), algorithm, fault, algorithm));
    }

    private byte[] component(Key key, String path, int size) {
        KeyData.Bytes value = key.component(path, Binary.class).value();
        if (value.length() != size) {
            throw unsuitable(key, "'%s' has %s bytes, not %s".formatted(path, value.length(), size));
        }
        return value.copy();
    }
}
