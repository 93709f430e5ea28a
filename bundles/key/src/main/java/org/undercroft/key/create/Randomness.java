package org.undercroft.key.create;

import java.io.IOException;
import java.security.DrbgParameters;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.key.Keyrings;
import org.undercroft.key.shared.Filter;
import org.undercroft.key.shared.Ring;
import org.undercroft.key.shared.Seeds;
import org.undercroft.key.shared.Toolbox;

/** Where a new key's random bytes come from: the system, perhaps mixed with a key, or else a seed. */
final class Randomness {
    private static final String DEFAULT_KEY_TYPE = "catacomb-rand";
    private static final int MOST_SEED_BITS = 65_536;

    private static final Option SEED =
            Option.valued("-s --seed", "BASE64", "Derive the key from this seed, and record it");
    private static final Option NEW_SEED =
            Option.valued("-n --newseed", "BITS", "Derive the key from a new seed, and record it");

    private final Toolbox tools;
    private final Option seedAlgorithm;
    private final Option randomKey;

    Randomness(Toolbox tools) {
        this.tools = tools;
        seedAlgorithm = Option.valued("-A --seedalg", "GENERATOR", "One of: key show seed (default: rmd160-mgf)")
                .completedBy(_ -> Seeds.generators(tools.algorithms()));
        randomKey = Option.valued("-R --rand-id", "TAG", "Mix this key into the system's randomness")
                .completedBy(tools.tags());
    }

    Option[] options() {
        return new Option[] {seedAlgorithm, SEED, NEW_SEED, randomKey};
    }

    /** Follows the options, and records any seed in {@code attributes}. */
    SecureRandom choose(Invocation call, Ring ring, Map<String, String> attributes) throws IOException {
        if (call.has(SEED) && (call.has(NEW_SEED) || call.has(randomKey))) {
            throw new UsageException("--seed leaves nothing to chance, so it cannot go with --newseed or --rand-id");
        }
        if (call.has(SEED)) {
            return seeded(call, decode(call.value(SEED).orElseThrow()), attributes);
        }
        SecureRandom system = call.has(randomKey)
                ? keyed(ring.read().require(call.value(randomKey).orElseThrow()), call)
                : keyedByDefault(call, ring);
        if (call.has(NEW_SEED)) {
            byte[] seed = new byte
                    [Math.ceilDiv(call.number(NEW_SEED, 1, MOST_SEED_BITS).orElseThrow(), 8)];
            system.nextBytes(seed);
            return seeded(call, seed, attributes);
        }
        if (call.has(seedAlgorithm)) {
            call.warn("warning: --seedalg has no effect without --seed or --newseed");
        }
        return system;
    }

    SecureRandom keyedByDefault(Invocation call, Ring ring) throws IOException {
        Optional<Key> key = ring.readIfPresent().flatMap(keyring -> keyring.find(DEFAULT_KEY_TYPE));
        return key.isPresent() ? keyed(key.get(), call) : new SecureRandom();
    }

    /** Predicting its output takes both the system's entropy and the key. */
    private SecureRandom keyed(Key key, Invocation call) throws IOException {
        if (!Filter.hasSecret(key.data())) {
            throw new KeyException(
                    KeyException.Reason.PUBLIC_ONLY,
                    "key '%s' has no secret to key the random generator with".formatted(key.name()));
        }
        Keyrings keyrings = tools.keyrings();
        byte[] secret = keyrings.fingerprint(
                keyrings.unlock(key, call.passphrases()), tools.algorithms().require(Hash.class, "sha512"), Filter.ALL);
        try {
            return SecureRandom.getInstance(
                    "DRBG", DrbgParameters.instantiation(256, DrbgParameters.Capability.NONE, secret));
        } catch (NoSuchAlgorithmException e) {
            throw new CroftException("this Java has no DRBG for --rand-id to key", e);
        } finally {
            Arrays.fill(secret, (byte) 0);
        }
    }

    private SecureRandom seeded(Invocation call, byte[] seed, Map<String, String> attributes) {
        String name = call.value(seedAlgorithm).orElse("rmd160-mgf");
        if (!Seeds.isGenerator(name)) {
            throw new UsageException("'%s' is not a seed generator; see: key show seed".formatted(name));
        }
        Cipher generator = tools.algorithms().require(Cipher.class, name);
        if (!generator.keySizes().allows(seed.length)) {
            throw new UsageException("%s cannot take a seed of %d bytes".formatted(name, seed.length));
        }
        attributes.put(Seeds.SEED, Base64.getEncoder().encodeToString(seed));
        attributes.put(Seeds.ALGORITHM, name);
        return new SeededRandom(generator.keyed(seed));
    }

    private static byte[] decode(String base64) {
        try {
            byte[] seed = Base64.getDecoder().decode(base64.strip());
            if (seed.length > 0 && seed.length <= MOST_SEED_BITS / 8) {
                return seed;
            }
        } catch (IllegalArgumentException _) {
            // Its message quotes the seed.
        }
        throw new UsageException("the seed must be 1 to %d bytes in Base64".formatted(MOST_SEED_BITS / 8));
    }

    /** Every other method of {@link SecureRandom} draws on {@link #nextBytes}. */
    static final class SeededRandom extends SecureRandom {
        private final transient Cipher.Keyed stream;

        SeededRandom(Cipher.Keyed stream) {
            this.stream = stream;
        }

        @Override
        public synchronized void nextBytes(byte[] bytes) {
            Arrays.fill(bytes, (byte) 0);
            stream.encrypt(bytes, 0, bytes.length, bytes, 0);
        }

        @Override
        public byte[] generateSeed(int length) {
            byte[] bytes = new byte[length];
            nextBytes(bytes);
            return bytes;
        }
    }
}
