package org.undercroft.net.channel;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Watcher;

/** One descriptor to read and another to write: pipes, terminals, files or sockets. */
public final class DescriptorChannel extends Channel {
    private final int input;
    private final int output;
    private boolean outputClosed;

    private DescriptorChannel(Loop loop, Descriptors descriptors) {
        super(loop);
        input = descriptors.input();
        output = descriptors.output();
    }

    /** Takes over {@code descriptors}, and closes them if that fails. */
    public static Channel of(Loop loop, Descriptors descriptors) throws SystemCallException {
        if (descriptors.input() == descriptors.output()) {
            return StreamChannel.adopt(loop, descriptors.input());
        }
        DescriptorChannel channel = new DescriptorChannel(loop, descriptors);
        try {
            channel.readable = true;
            channel.watch(channel.input, channel::inputReady);
            channel.watch(channel.output, channel::outputReady);
            return channel;
        } catch (SystemCallException e) {
            channel.close();
            throw e;
        }
    }

    /** Closes descriptors that no channel took over. Any thread may do so. */
    public static void discard(Descriptors descriptors) {
        Libc.CLOSE.unchecked(descriptors.input());
        if (descriptors.output() != descriptors.input()) {
            Libc.CLOSE.unchecked(descriptors.output());
        }
    }

    /** The kernel will not watch a plain file, which is always ready. */
    private void watch(int descriptor, Watcher watcher) throws SystemCallException {
        Libc.neverBlock(descriptor);
        try {
            loop.watch(descriptor, watcher);
        } catch (SystemCallException e) {
            if (e.errno() != Errno.EPERM) {
                throw e;
            }
        }
    }

    private void inputReady(int events) {
        readable |= events != Watcher.WRITABLE;
        tellOwner();
    }

    private void outputReady(int events) {
        writable = true;
        deaf |= (events & (Watcher.FAILED | Watcher.HUNG_UP)) != 0;
        tellOwner();
    }

    @Override
    protected int read(int most) throws IOException {
        if (hasFailed()) {
            return END;
        }
        int count = Libc.READ.attempt(input, loop.inbox().address(), most);
        readable = count != WAIT;
        return count == 0 ? END : count;
    }

    @Override
    protected int write(MemorySegment from, int count, boolean last) throws IOException {
        try {
            return Libc.WRITE.attempt(output, from.address(), count);
        } catch (SystemCallException e) {
            if (e.errno() != Errno.EPIPE) {
                throw e;
            }
            deaf = true;
            return count;
        }
    }

    /** Closing is not enough for a socket, whose other descriptor may be the input. */
    @Override
    public void endOutput() throws SystemCallException {
        outputClosed = true;
        Libc.SHUTDOWN.unchecked(output, Libc.SHUT_WR);
        loop.forget(output, true);
        Libc.CLOSE.attempt(output);
    }

    @Override
    protected void release() {
        loop.forget(input, true);
        Libc.CLOSE.unchecked(input);
        if (!outputClosed) {
            loop.forget(output, true);
            Libc.CLOSE.unchecked(output);
        }
    }
}
