package org.undercroft.net.relay;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.undercroft.net.channel.Channel;
import org.undercroft.net.channel.Errno;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Timers;

/**
 * Two channels and the two directions between them, on one loop.
 *
 * <p>When one channel breaks, what it had sent is still delivered to the other, which is then reset. A reset discards
 * what the kernel has yet to send, and so does closing with input unread, so both wait for delivery first.
 */
public final class LiveRelay {
    /** How long the survivor of a broken relay has to take what was already on its way. */
    private static final long LAST_WORDS_NANOS = Duration.ofSeconds(30).toNanos();

    private static final long FIRST_POLL_NANOS = 1_000_000;
    private static final long SLOWEST_POLL_NANOS = 200_000_000;

    /** The session that a relay reports to. */
    public interface Owner {
        void moved(int bytes, boolean inward);

        /** Records why the session will end badly. */
        void failed(String reason);

        /** Closes the channels, with resets if anything has failed, and {@linkplain #stop stops} the relay. */
        void end();
    }

    private final Loop loop;
    private final Owner owner;
    private final Terms terms;
    private final Channel first;
    private final Channel second;
    private final Direction inward;
    private final Direction outward;
    private Timers.@Nullable Timer idleTimer;
    private Timers.@Nullable Timer lastWords;
    private Timers.@Nullable Timer poll;
    private long lastMoved;
    private boolean halfClosed;
    private boolean broken;
    private boolean stopped;

    public LiveRelay(Loop loop, Owner owner, Terms terms, Channel first, Channel second) {
        this.loop = loop;
        this.owner = owner;
        this.terms = terms;
        this.first = first;
        this.second = second;
        inward = new Direction(this, loop, first, second, true, terms.inward());
        outward = new Direction(this, loop, second, first, false, terms.outward());
    }

    /** Begins with the bytes that each channel had read. */
    public void start(ByteBuffer fromFirst, ByteBuffer fromSecond) {
        Runnable pump = this::pump;
        first.onReady(pump);
        second.onReady(pump);
        lastMoved = loop.timers().now();
        watchIdleness();
        inward.begin(fromFirst);
        if (!stopped) {
            outward.begin(fromSecond);
        }
        pump();
    }

    /** Gives up timers and pipes. The owner closes the channels. */
    public void stop() {
        stopped = true;
        inward.stop();
        outward.stop();
        cancel(idleTimer);
        cancel(lastWords);
        cancel(poll);
    }

    void pump() {
        inward.pump();
        outward.pump();
        if (broken) {
            inward.pump(); // The outward direction may just have found the failure.
        }
        if (stopped || poll != null) {
            return;
        }
        if (inward.reachedEnd() && outward.reachedEnd()) {
            owner.end();
        } else if (inward.isFinished() && outward.isFinished()) {
            endOnceDelivered(FIRST_POLL_NANOS);
        } else if (!halfClosed && (inward.isFinished() || outward.isFinished())) {
            halfClosed = true;
            if (terms.halfClosedNanos() > 0) {
                lastMoved = loop.timers().now();
                watchIdleness();
            }
        }
    }

    void moved(int bytes, boolean in) {
        lastMoved = loop.timers().now();
        owner.moved(bytes, in);
    }

    void broke(IOException cause) {
        broken = true;
        owner.failed(Errno.describe(cause));
        awaitLastWords();
    }

    void abort(IOException cause) {
        owner.failed(Errno.describe(cause));
        owner.end();
    }

    boolean isPaced() {
        return terms.isPaced();
    }

    int largestRead() {
        return terms.largestRead();
    }

    long delayFor(int bytes) {
        return terms.delayFor(bytes);
    }

    private void endOnceDelivered(long wait) {
        if (first.isDelivered() && second.isDelivered()) {
            owner.end();
        } else {
            awaitLastWords();
            poll = loop.timers().after(wait, () -> endOnceDelivered(Math.min(2 * wait, SLOWEST_POLL_NANOS)));
        }
    }

    private void awaitLastWords() {
        if (lastWords == null && !stopped) {
            lastWords = loop.timers().after(LAST_WORDS_NANOS, owner::end);
        }
    }

    private void watchIdleness() {
        cancel(idleTimer);
        long limit = halfClosed && terms.halfClosedNanos() > 0 ? terms.halfClosedNanos() : terms.idleNanos();
        long left = lastMoved + limit - loop.timers().now();
        if (limit > 0 && left > 0) {
            idleTimer = loop.timers().after(left, this::watchIdleness);
        } else if (limit > 0) {
            owner.failed("idle for too long");
            owner.end();
        }
    }

    private static void cancel(Timers.@Nullable Timer timer) {
        if (timer != null) {
            timer.cancel();
        }
    }
}
