package org.undercroft.net.relay;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Relay;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Timers;

/** What a caller asks of a relay. */
public final class Terms implements Relay {
    /** A paced relay reads about this often a second, so that its bytes flow evenly. */
    private static final int READS_A_SECOND = 20;

    private final Rates rates;
    private final Consumer<Terms> start;
    private long idleNanos;
    private long halfClosedNanos;
    private @Nullable String allowance;
    private long bytesPerSecond;
    private @Nullable Filter inward;
    private @Nullable Filter outward;

    public Terms(Rates rates, Consumer<Terms> start) {
        this.rates = rates;
        this.start = start;
    }

    @Override
    public Relay idleLimit(Duration limit) {
        idleNanos = Timers.nanos(limit);
        return this;
    }

    @Override
    public Relay halfClosedLimit(Duration limit) {
        halfClosedNanos = Timers.nanos(limit);
        return this;
    }

    @Override
    public Relay share(String allowance, long bytesPerSecond) {
        if (bytesPerSecond <= 0) {
            throw new IllegalArgumentException("a rate must be positive");
        }
        this.allowance = allowance;
        this.bytesPerSecond = bytesPerSecond;
        return this;
    }

    @Override
    public Relay through(Filter inward, Filter outward) {
        this.inward = inward;
        this.outward = outward;
        return this;
    }

    @Override
    public void start() {
        start.accept(this);
    }

    long idleNanos() {
        return idleNanos;
    }

    long halfClosedNanos() {
        return halfClosedNanos;
    }

    @Nullable
    Filter inward() {
        return inward;
    }

    @Nullable
    Filter outward() {
        return outward;
    }

    boolean isPaced() {
        return allowance != null;
    }

    int largestRead() {
        return isPaced() ? Math.clamp(bytesPerSecond / READS_A_SECOND, 1, Loop.BUFFER_SIZE) : Loop.BUFFER_SIZE;
    }

    /** Pays for {@code bytes}, and returns for how many nanoseconds they must be held back. */
    long delayFor(int bytes) {
        return allowance == null ? 0 : rates.reserve(allowance, bytesPerSecond, bytes);
    }
}
