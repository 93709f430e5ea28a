package org.undercroft.net.listen;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.TimeUnit;
import org.undercroft.net.loop.Loop;
import org.undercroft.support.NativeFunction;

/**
 * Chooses the loop for each of a listener's sessions. They take the loops in turn, so that long transfers use every
 * core. But in a flood of brief sessions, waking more threads costs more than it gains, so those stay on the listener's
 * own loop for as long as it has time to spare. Confined to that loop.
 */
final class Placement {
    private static final NativeFunction CLOCK_GETTIME = NativeFunction.libc("clock_gettime");
    private static final int CLOCK_THREAD_CPUTIME_ID = 3;
    private static final long PERIOD_NANOS = 50_000_000;

    /** A flood is a session ending at least this often. */
    private static final long FLOOD_NANOS = 1_000_000;

    private static final double BUSY = 0.75;

    private final Site site;
    private long periodBegan;
    private long cpuBefore;
    private int openBefore;
    private int begun;
    private boolean staying;

    Placement(Site site) {
        this.site = site;
    }

    /** For one more session, when the listener has {@code open} already. */
    Loop next(int open) {
        long period = site.loop().timers().now() - periodBegan;
        if (period >= PERIOD_NANOS) {
            long cpu = cpuNanos();
            int ended = openBefore + begun - open;
            staying = ended * FLOOD_NANOS >= period && cpu - cpuBefore < BUSY * period;
            periodBegan += period;
            cpuBefore = cpu;
            openBefore = open;
            begun = 0;
        }
        begun++;
        return staying ? site.loop() : site.nextLoop().get();
    }

    private long cpuNanos() {
        MemorySegment time = site.loop().scratch();
        CLOCK_GETTIME.unchecked(CLOCK_THREAD_CPUTIME_ID, time.address());
        return TimeUnit.SECONDS.toNanos(time.getAtIndex(JAVA_LONG, 0)) + time.getAtIndex(JAVA_LONG, 1);
    }
}
