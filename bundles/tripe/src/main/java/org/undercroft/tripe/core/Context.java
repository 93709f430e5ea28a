package org.undercroft.tripe.core;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;

/**
 * All that the protocol knows of the world. It is confined to the server's thread.
 *
 * @param calendar used only for key expiry and for reports
 */
public record Context(Timers timers, InstantSource calendar, SecureRandom random, Events events) {
    public Context(Timers timers, InstantSource calendar, SecureRandom random) {
        this(timers, calendar, random, new Events(timers));
    }

    public byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    /** {@code time}, give or take a sixth, so that peers do not act in step. */
    public Duration wobble(Duration time) {
        return Duration.ofNanos((long) ((double) time.toNanos() * (1 + (random.nextDouble() - 0.5) / 3)));
    }
}
