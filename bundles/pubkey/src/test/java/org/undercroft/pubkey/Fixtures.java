package org.undercroft.pubkey;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.ciphers.Ciphers;
import org.undercroft.pubkey.material.Components;

/** The real algorithms without OSGi, and keys made with them. */
public final class Fixtures {
    public static final Algorithms ALGORITHMS = registry();

    private static final Map<String, Key> KEYS = new ConcurrentHashMap<>();

    private Fixtures() {}

    public static Registry registry() {
        Registry registry = new Registry();
        Ciphers.catalogue().forEach(registry::add);
        PublicKeyAlgorithms.catalogue(registry).forEach(registry::add);
        return registry;
    }

    public static Hash hash(String name) {
        return ALGORITHMS.require(Hash.class, name);
    }

    /** The seeded key for a line such as {@code rsa -b 1024}. */
    public static Key key(String line) {
        return KEYS.computeIfAbsent(line, _ -> new Generation(line).run());
    }

    public static Key key(KeyData data) {
        return key(data, Map.of());
    }

    public static Key key(KeyData data, Map<String, String> attributes) {
        return new Key(1, "test", "sample", data, Key.FOREVER, Key.FOREVER, attributes, "");
    }

    public static Key publicHalf(Key key) {
        if (!(key.data() instanceof KeyData.Struct(var members))) {
            return key;
        }
        Map<String, KeyData> kept = new HashMap<>(members);
        kept.remove(Components.PRIVATE);
        return key.withData(new KeyData.Struct(kept));
    }

    public static Key replacing(Key key, String member, KeyData value) {
        return key.withData(((KeyData.Struct) key.data()).with(member, value));
    }

    public static SecureRandom seeded(String seed) {
        return seeded("sha256-mgf", seed.getBytes(UTF_8));
    }

    public static SecureRandom seeded(String algorithm, byte[] seed) {
        Cipher.Keyed stream = ALGORITHMS.require(Cipher.class, algorithm).keyed(seed);
        return new SecureRandom() {
            @Override
            public void nextBytes(byte[] bytes) {
                System.arraycopy(stream.stream(bytes.length), 0, bytes, 0, bytes.length);
            }
        };
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }
}
