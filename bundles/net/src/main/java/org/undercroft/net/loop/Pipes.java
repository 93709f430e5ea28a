package org.undercroft.net.loop;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import org.undercroft.support.NativeFunction;

/** A loop's few pipes, through which {@code splice} moves bulk data without copying it. Confined to the loop. */
public final class Pipes {
    /** What each pipe asks for. The kernel may allow less. */
    public static final int CAPACITY = 512 * 1024;

    private static final NativeFunction PIPE2 = NativeFunction.libc("pipe2");
    private static final NativeFunction FCNTL = NativeFunction.libc("fcntl");
    private static final NativeFunction CLOSE = NativeFunction.libc("close");
    private static final int NONBLOCK_CLOEXEC = 0x80800;
    private static final int F_SETPIPE_SZ = 1031;
    private static final int MOST_LENT = 8;

    private final MemorySegment scratch;
    private @Nullable Pipe spare;
    private int lent;

    /** A pipe's two descriptors. */
    public record Pipe(int output, int input) {}

    Pipes(MemorySegment scratch) {
        this.scratch = scratch;
    }

    /** An empty pipe, or null if too many are held up by slow readers or descriptors have run out. */
    public @Nullable Pipe borrow() {
        Pipe pipe = spare == null && lent < MOST_LENT ? create() : spare;
        spare = null;
        if (pipe != null) {
            lent++;
        }
        return pipe;
    }

    /** A pipe that is not {@code empty} is destroyed, so that its bytes reach nobody else. */
    public void giveBack(Pipe pipe, boolean empty) {
        lent--;
        if (empty && spare == null) {
            spare = pipe;
        } else {
            destroy(pipe);
        }
    }

    void close() {
        if (spare != null) {
            destroy(spare);
        }
    }

    private @Nullable Pipe create() {
        if ((int) PIPE2.unchecked(scratch.address(), NONBLOCK_CLOEXEC) < 0) {
            return null;
        }
        Pipe pipe = new Pipe(scratch.getAtIndex(JAVA_INT, 0), scratch.getAtIndex(JAVA_INT, 1));
        FCNTL.unchecked(pipe.input(), F_SETPIPE_SZ, CAPACITY);
        return pipe;
    }

    private static void destroy(Pipe pipe) {
        CLOSE.unchecked(pipe.output());
        CLOSE.unchecked(pipe.input());
    }
}
