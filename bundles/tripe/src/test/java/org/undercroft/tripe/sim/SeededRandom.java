package org.undercroft.tripe.sim;

import java.security.SecureRandom;
import java.util.SplittableRandom;

/** Repeatable randomness. */
public final class SeededRandom extends SecureRandom {
    private final transient SplittableRandom source;

    public SeededRandom(long seed) {
        source = new SplittableRandom(seed);
    }

    @Override
    public void nextBytes(byte[] bytes) {
        source.nextBytes(bytes);
    }
}
