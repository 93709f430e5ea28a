package org.undercroft.tripe.bulk;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.tripe.core.Wire;

/** Turns a shared secret into as many keys as a transform needs. */
public final class KeyDerivation {
    /** Gives a fresh copy of the key for a label, at least as long as is needed. */
    private final Function<String, byte[]> source;

    /** Keeps {@code material} without copying it, so that the caller can wipe it. */
    public KeyDerivation(Hash hash, String prefix, byte[]... material) {
        this(label -> {
            Digest digest = hash.start();
            digest.update(Wire.label(prefix + label));
            for (byte[] part : material) {
                digest.update(part);
            }
            return digest.finish();
        });
    }

    private KeyDerivation(Function<String, byte[]> source) {
        this.source = source;
    }

    /** Gives the keys that {@link #keptIn} has gathered. */
    static KeyDerivation recalledFrom(Map<String, byte[]> kept) {
        return new KeyDerivation(
                label -> Objects.requireNonNull(kept.get(label), label).clone());
    }

    /** The same keys, each of which is also left in {@code kept}. */
    KeyDerivation keptIn(Map<String, byte[]> kept) {
        return new KeyDerivation(label -> kept.computeIfAbsent(label, source).clone());
    }

    /** Hands the key for {@code label} to {@code user}, and then wipes it. */
    <T> T use(String label, int size, Function<byte[], T> user) {
        byte[] whole = source.apply(label);
        byte[] key = Arrays.copyOf(whole, size);
        try {
            return user.apply(key);
        } finally {
            Wire.wipe(whole);
            Wire.wipe(key);
        }
    }
}
