package org.undercroft.net.relay;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Rates that relays on any loop share by name. Each is only the time up to which its bytes are paid for. */
public final class Rates {
    /** How much unused time may be caught up on. */
    private static final long BURST_NANOS = 100_000_000;

    private static final int TIDY_AT = 4096;

    private final Map<String, Long> paidUntil = new ConcurrentHashMap<>();

    /** Takes {@code bytes} whatever the debt, and returns for how many nanoseconds they must be held back. */
    public long reserve(String allowance, long bytesPerSecond, int bytes) {
        long now = System.nanoTime();
        long cost = bytes * 1_000_000_000L / bytesPerSecond;
        long earliest = now - BURST_NANOS;
        if (paidUntil.size() > TIDY_AT) {
            paidUntil.values().removeIf(time -> time - earliest < 0);
        }
        long until =
                paidUntil.merge(allowance, earliest + cost, (old, fresh) -> old - earliest > 0 ? old + cost : fresh);
        return Math.max(0, until - now);
    }

    /** Takes {@code bytes} unless there is a debt. */
    public boolean spend(String allowance, long bytesPerSecond, int bytes) {
        if (reserve(allowance, bytesPerSecond, 0) > 0) {
            return false;
        }
        reserve(allowance, bytesPerSecond, bytes);
        return true;
    }
}
