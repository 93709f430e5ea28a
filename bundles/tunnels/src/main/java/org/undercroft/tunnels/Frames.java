package org.undercroft.tunnels;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.pool.Pools;
import org.undercroft.tunnels.offload.Frame;

/** Lends out packet buffers for one batch at a time, so that a thousand devices need just one for each thread. */
final class Frames {
    private final Pools pools;
    private final Deque<Frame> spare = new ConcurrentLinkedDeque<>();
    private @Nullable Pool pool;

    Frames(Pools pools) {
        this.pools = pools;
    }

    Frame borrow() {
        Frame frame = spare.poll();
        return frame == null ? allocate() : frame;
    }

    void giveBack(Frame frame) {
        spare.push(frame);
    }

    private synchronized Frame allocate() {
        if (pool == null) {
            pool = pools.create("tun-packets");
        }
        return new Frame(pool);
    }
}
