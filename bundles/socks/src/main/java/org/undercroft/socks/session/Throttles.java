package org.undercroft.socks.session;

import java.util.HashMap;
import java.util.Map;
import org.undercroft.socks.rules.Limits;

/** Counts new sessions against {@code session.throttle}, in periods that each begin with a session. Thread-safe. */
public final class Throttles {
    private static final int MOST_PERIODS = 100_000;
    private static final long SWEEP_NANOS = 1_000_000_000;

    private record Period(long endNanos, int count) {}

    private final Map<String, Period> periods = new HashMap<>();
    private long sweptNanos = System.nanoTime();

    /** Counts one more under {@code name}, or returns false if that is too many, or too many names are being counted. */
    synchronized boolean admit(String name, Limits.Rate rate, long nowNanos) {
        if (nowNanos - sweptNanos > SWEEP_NANOS) {
            periods.values().removeIf(period -> nowNanos - period.endNanos >= 0);
            sweptNanos = nowNanos;
        }
        Period period = periods.get(name);
        if (period == null && periods.size() >= MOST_PERIODS) {
            return false;
        }
        if (period == null || nowNanos - period.endNanos >= 0) {
            period = new Period(nowNanos + rate.period().toNanos(), 0);
        }
        if (period.count >= rate.count()) {
            return false;
        }
        periods.put(name, new Period(period.endNanos, period.count + 1));
        return true;
    }
}
