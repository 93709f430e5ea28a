package org.undercroft.net.relay;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.undercroft.net.channel.StreamChannel;
import org.undercroft.net.loop.Pipes;

/** Moves bytes from socket to socket inside the kernel. It holds a pipe only while bytes are in it. */
final class Splicer {
    /** Below this, the extra system call costs more than the copy that it saves. */
    private static final int WORTHWHILE = 16 * 1024;

    private final Pipes pipes;
    private final StreamChannel from;
    private final StreamChannel to;
    private final Runnable onProgress;
    private Pipes.@Nullable Pipe pipe;
    private int waiting;
    private boolean bulk;

    Splicer(Pipes pipes, StreamChannel from, StreamChannel to, Runnable onProgress) {
        this.onProgress = onProgress;
        this.pipes = pipes;
        this.from = from;
        this.to = to;
    }

    /** Takes the size of the latest read as a guide to the next. */
    void saw(int count) {
        bulk = count >= WORTHWHILE;
    }

    /** Reads into a pipe, if this looks like a bulk transfer. Returns how many bytes, which may be none. */
    int fill() throws IOException {
        Pipes.Pipe borrowed = bulk ? pipes.borrow() : null;
        if (borrowed == null) {
            return 0;
        }
        pipe = borrowed;
        waiting = from.spliceInto(borrowed, Pipes.CAPACITY);
        if (waiting == 0) {
            release();
        }
        return waiting;
    }

    /** Sends what is in the pipe, and returns whether all of it has gone. */
    boolean flush() throws IOException {
        while (pipe != null && waiting > 0) {
            int sent = to.spliceFrom(pipe, waiting);
            if (sent == 0) {
                return false;
            }
            waiting -= sent;
            onProgress.run();
        }
        release();
        return true;
    }

    void release() {
        if (pipe != null) {
            pipes.giveBack(pipe, waiting == 0);
            pipe = null;
        }
    }
}
