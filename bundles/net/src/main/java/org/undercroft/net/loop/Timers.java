package org.undercroft.net.loop;

import java.time.Duration;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A loop's clock and the actions that wait on it. Confined to the loop's thread. */
public final class Timers {
    private static final Duration LONGEST = Duration.ofDays(365 * 50);

    private final long origin = System.nanoTime();
    private final TreeSet<Timer> waiting = new TreeSet<>();
    private long now;
    private long serial;

    /** An action that is due later. */
    public final class Timer implements Comparable<Timer> {
        private final long due;
        private final long order = serial++;
        private final Runnable action;

        private Timer(long due, Runnable action) {
            this.due = due;
            this.action = action;
        }

        /** Does nothing if the action has run. */
        public void cancel() {
            waiting.remove(this);
        }

        @Override
        public int compareTo(Timer other) {
            return due == other.due ? Long.compare(order, other.order) : Long.compare(due, other.due);
        }
    }

    /** A duration in the clock's unit, cut to a length that cannot overflow. */
    public static long nanos(Duration duration) {
        return (duration.compareTo(LONGEST) > 0 ? LONGEST : duration).toNanos();
    }

    /** In nanoseconds, as of when the loop last woke. */
    public long now() {
        return now;
    }

    public Timer after(long nanos, Runnable action) {
        Timer timer = new Timer(now + Math.max(1, nanos), action);
        waiting.add(timer);
        return timer;
    }

    void tick() {
        now = System.nanoTime() - origin;
    }

    /** Takes the earliest action, if it is due. */
    @Nullable
    Runnable nextDue() {
        return waiting.isEmpty() || waiting.first().due > now ? null : waiting.removeFirst().action;
    }

    /** How long the loop may sleep, where -1 is for ever. */
    int millisToWait() {
        return waiting.isEmpty()
                ? -1
                : Math.clamp(Math.ceilDiv(waiting.first().due - now, 1_000_000), 0, Integer.MAX_VALUE);
    }
}
