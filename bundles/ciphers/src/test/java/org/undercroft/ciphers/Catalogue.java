package org.undercroft.ciphers;

import java.util.Random;
import java.util.SortedSet;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.crypto.Algorithm;

/** The algorithms under test, composed as they are in the product. */
final class Catalogue {
    private static final Registry REGISTRY = new Registry();

    static {
        Ciphers.catalogue().forEach(REGISTRY::add);
    }

    private Catalogue() {}

    static <T extends Algorithm> T get(Class<T> kind, String name) {
        return REGISTRY.require(kind, name);
    }

    static SortedSet<String> names(Class<? extends Algorithm> kind) {
        return REGISTRY.names(kind);
    }

    static byte[] bytes(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
