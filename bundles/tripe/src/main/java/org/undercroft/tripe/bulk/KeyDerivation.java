package org.undercroft.tripe.bulk;

import java.util.Arrays;
import java.util.function.Function;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.tripe.core.Wire;

/** Turns a shared secret into as many keys as a transform needs. */
public final class KeyDerivation {
    private final Hash hash;
    private final String prefix;
    private final byte[][] material;

    /** Keeps {@code material} without copying it, so that the caller can wipe it. */
    public KeyDerivation(Hash hash, String prefix, byte[]... material) {
        this.hash = hash;
        this.prefix = prefix;
        this.material = material;
    }

    /** Hands the key for {@code label} to {@code user}, and then wipes it. */
    <T> T use(String label, int size, Function<byte[], T> user) {
        Digest digest = hash.start();
        digest.update(Wire.label(prefix + label));
        for (byte[] part : material) {
            digest.update(part);
        }
        byte[] whole = digest.finish();
        byte[] key = Arrays.copyOf(whole, size);
        try {
            return user.apply(key);
        } finally {
            Wire.wipe(whole);
            Wire.wipe(key);
        }
    }
}
