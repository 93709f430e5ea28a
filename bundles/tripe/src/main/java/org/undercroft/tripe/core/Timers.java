package org.undercroft.tripe.core;

import java.time.Duration;
import java.util.Comparator;
import java.util.TreeSet;

/** A clock that moves only when told to, and the timers that go off as it does. Times are nanoseconds from its start. */
public final class Timers {
    private final TreeSet<Timer> waiting =
            new TreeSet<>(Comparator.<Timer>comparingLong(timer -> timer.due).thenComparingLong(timer -> timer.serial));
    private long now;
    private long serials;

    public long now() {
        return now;
    }

    public Duration since(long earlier) {
        return Duration.ofNanos(now - earlier);
    }

    /** When the next timer goes off, or {@link Long#MAX_VALUE}. */
    public long nextDue() {
        return waiting.isEmpty() ? Long.MAX_VALUE : waiting.first().due;
    }

    /** Moves the clock, and runs the timers that are then due, earliest first. */
    public void advanceTo(long time) {
        now = Math.max(now, time);
        while (nextDue() <= now) {
            waiting.removeFirst().action.run();
        }
    }

    /** A timer that is not yet set. */
    public Timer timer(Runnable action) {
        return new Timer(action);
    }

    /** Runs its action once each time that it is set. */
    public final class Timer {
        private final Runnable action;
        private final long serial = serials++;
        private long due;

        private Timer(Runnable action) {
            this.action = action;
        }

        public Timer set(Duration delay) {
            cancel();
            due = now + delay.toNanos();
            waiting.add(this);
            return this;
        }

        public void cancel() {
            waiting.remove(this);
        }
    }
}
