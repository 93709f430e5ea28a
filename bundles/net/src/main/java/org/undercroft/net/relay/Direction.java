package org.undercroft.net.relay;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Relay;
import org.undercroft.net.channel.Bytes;
import org.undercroft.net.channel.Channel;
import org.undercroft.net.channel.StreamChannel;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Timers;

/**
 * One direction of a relay. It reads only when all that it read before has been written, so a slow reader slows the
 * sender, and the most that it holds is one read.
 */
final class Direction {
    /** Reads in a row, before others on the loop have their turn. */
    private static final int TURN = 8;

    private final LiveRelay relay;
    private final Loop loop;
    private final Channel from;
    private final Channel to;
    private final boolean inward;
    private final @Nullable Stage stage;
    private final @Nullable Splicer splicer;

    /** Delivers bytes that a shared rate is holding back. */
    private Timers.@Nullable Timer pause;

    private boolean queued;
    private boolean ended;
    private boolean finished;

    Direction(LiveRelay relay, Loop loop, Channel from, Channel to, boolean inward, Relay.@Nullable Filter filter) {
        this.relay = relay;
        this.loop = loop;
        this.from = from;
        this.to = to;
        this.inward = inward;
        stage = filter == null ? null : new Stage(filter);
        splicer = filter == null
                        && !relay.isPaced()
                        && from instanceof StreamChannel source
                        && to instanceof StreamChannel sink
                ? new Splicer(loop.pipes(), source, sink, () -> relay.moved(0, inward))
                : null;
    }

    boolean isFinished() {
        return finished;
    }

    /** Whether the source's end was reached and passed on, so that nothing is left unread. */
    boolean reachedEnd() {
        return ended;
    }

    /** Takes bytes that were read before there was a relay. */
    void begin(ByteBuffer early) {
        if (early.hasRemaining()) {
            relay.moved(early.remaining(), inward);
            pace(early);
        }
    }

    /** Moves what can be moved now. */
    void pump() {
        if (finished || queued) {
            return;
        }
        try {
            for (int turn = 0; turn < TURN; turn++) {
                if (!step()) {
                    return;
                }
            }
            queued = loop.execute(() -> {
                queued = false;
                relay.pump();
            });
        } catch (IOException e) {
            fail(e);
        }
    }

    void stop() {
        finished = true;
        if (pause != null) {
            pause.cancel();
        }
        if (splicer != null) {
            splicer.release();
        }
    }

    /** Returns whether there may be more to do. */
    private boolean step() throws IOException {
        if (finished || !to.flush() || pause != null || (splicer != null && !splicer.flush())) {
            return false;
        }
        int count = splicer == null ? 0 : splicer.fill();
        if (count == 0) {
            count = from.receive(from.keepsBounds() ? Loop.BUFFER_SIZE : relay.largestRead());
            if (count < 0) {
                idle(count == Channel.END);
                return false;
            }
            copy(count);
        }
        if (splicer != null) {
            splicer.saw(count);
        }
        relay.moved(count, inward);
        if (to.isDeaf()) {
            to.flush();
            stop();
        }
        return true;
    }

    private void idle(boolean atEnd) throws IOException {
        if (atEnd) {
            if (stage != null) {
                stage.end();
            }
            to.endOutput();
            ended = true;
            stop();
        } else if (to.isDeaf()) {
            stop();
        }
    }

    private void copy(int count) throws IOException {
        if (stage == null && !relay.isPaced()) {
            to.forward(count, from.isEnding());
        } else {
            pace(Bytes.joined(null, loop.inbox(), count));
        }
    }

    private void pace(ByteBuffer bytes) {
        long delay = relay.delayFor(bytes.remaining());
        if (delay == 0) {
            deliver(bytes);
            return;
        }
        pause = loop.timers().after(delay, () -> {
            pause = null;
            relay.moved(0, inward);
            deliver(bytes);
            relay.pump();
        });
    }

    private void deliver(ByteBuffer bytes) {
        if (stage == null) {
            to.send(bytes);
            return;
        }
        try {
            stage.pass(bytes, to);
        } catch (IOException e) {
            relay.abort(e);
        }
    }

    private void fail(IOException cause) {
        stop();
        relay.broke(cause);
    }
}
