package org.undercroft.tripe.sim;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.ciphers.Ciphers;
import org.undercroft.pubkey.PublicKeyAlgorithms;

/** The real algorithms, and keys to use with them. */
public final class Keys {
    public static final String TOY = "kx-group=toy hash=sha256 bulk=aead cipher=watched";
    public static final Registry ALGORITHMS = new Registry();

    static final WatchedAead WATCHED;

    static {
        Ciphers.catalogue().forEach(ALGORITHMS::add);
        PublicKeyAlgorithms.catalogue(ALGORITHMS).forEach(ALGORITHMS::add);
        WATCHED = new WatchedAead(ALGORITHMS.require(Aead.class, "rijndael-gcm"));
        ALGORITHMS.add(WATCHED);
        ALGORITHMS.add(new ToyGroup());
    }

    private Keys() {}

    public static Key toy(String tag) {
        return make(tag, 0, TOY);
    }

    /** The same tag and generation give the same key material. {@code attributes} is such as {@code "a=b c=d"}. */
    public static Key make(String tag, int generation, String attributes) {
        Map<String, String> map = new LinkedHashMap<>();
        Stream.of(attributes.split(" ", -1)).map(pair -> pair.split("=", 2)).forEach(pair -> map.put(pair[0], pair[1]));
        int id = tag.hashCode() + generation;
        SecureRandom random = new SeededRandom(id);
        String group = map.get("kx-group");
        KeyData data = group.equals("toy")
                ? new KeyData.Binary(KeyData.Flags.PRIVATE, new ToyGroup().randomScalar(random))
                : ALGORITHMS.require(KeyGenerator.class, group).generate(new Defaults(random));
        return new Key(id, "tripe", tag, data, Key.FOREVER, Key.FOREVER, map, "");
    }

    public static Key expiring(Key key, Instant expiry) {
        return new Key(key.id(), key.type(), key.tag(), key.data(), expiry, Key.FOREVER, key.attributes(), "");
    }

    private record Defaults(SecureRandom random) implements KeyGenerator.Request {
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
            return true;
        }

        @Override
        public void progress(String stage) {}

        @Override
        public void warn(String message) {}

        @Override
        public void attribute(String name, String value) {}
    }
}
