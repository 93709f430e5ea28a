package org.undercroft.testkit;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Waits for what another thread or process will do. */
public final class Eventually {
    /** Generous, because it only bounds a test that is failing anyway. */
    static final Duration PATIENCE = Duration.ofMinutes(2);

    private Eventually() {}

    public static void holds(String what, Callable<Boolean> condition) {
        holds(() -> what, condition);
    }

    static void holds(Supplier<String> what, Callable<Boolean> condition) {
        long start = System.nanoTime();
        try {
            while (!condition.call()) {
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new AssertionError("gave up waiting for " + what.get());
                }
                Thread.sleep(25);
            }
        } catch (Exception e) {
            throw new AssertionError("failed while waiting for " + what.get(), e);
        }
    }
}
