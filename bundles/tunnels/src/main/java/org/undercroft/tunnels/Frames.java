package org.undercroft.tunnels;

import java.lang.foreign.SegmentAllocator;
import java.util.ArrayDeque;
import java.util.Deque;
import org.undercroft.tunnels.offload.Frame;

/** Lends out packet buffers for one batch at a time, so that a thousand devices on one thread share just one. */
final class Frames {
    private final SegmentAllocator allocator;
    private final Deque<Frame> spare = new ArrayDeque<>();

    Frames(SegmentAllocator allocator) {
        this.allocator = allocator;
    }

    synchronized Frame borrow() {
        return spare.isEmpty() ? new Frame(allocator) : spare.pop();
    }

    synchronized void giveBack(Frame frame) {
        spare.push(frame);
    }
}
