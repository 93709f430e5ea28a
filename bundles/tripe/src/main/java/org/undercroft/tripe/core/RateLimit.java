package org.undercroft.tripe.core;

/** A bucket of credit that starts full and refills at a steady rate. */
public final class RateLimit {
    private final Timers timers;
    private final double perNanosecond;
    private final int most;
    private double credit;
    private long updated;

    public RateLimit(Timers timers, int perSecond, int most) {
        this.timers = timers;
        this.perNanosecond = perSecond / 1e9;
        this.most = most;
        this.credit = most;
        this.updated = timers.now();
    }

    /** Spends one credit, or returns false if there is none. */
    public boolean allows() {
        credit = Math.min(most, credit + (double) (timers.now() - updated) * perNanosecond);
        updated = timers.now();
        if (credit < 1) {
            return false;
        }
        credit--;
        return true;
    }
}
