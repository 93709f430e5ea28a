package org.undercroft.tripe.exchange;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.undercroft.tripe.core.Context;

/** Delays between retries: two seconds, growing by a quarter each time to five minutes, with jitter. */
final class Backoff {
    private static final Duration FIRST = Duration.ofSeconds(2);
    private static final Duration LONGEST = Duration.ofMinutes(5);

    private final Context context;
    private Duration delay = FIRST;

    Backoff(Context context) {
        this.context = context;
    }

    Duration next() {
        Duration next = context.wobble(delay);
        delay = Collections.min(List.of(LONGEST, delay.multipliedBy(5).dividedBy(4)));
        return next;
    }

    void reset() {
        delay = FIRST;
    }
}
