package org.undercroft.net.channel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.net.loop.Loop;

/**
 * One end of a connection, confined to its loop. It keeps what the kernel will not take yet, and remembers its first
 * failure: sending then fails at once, and receiving does when what had arrived is used up.
 */
public abstract class Channel {
    /** Nothing can be moved until the channel's owner is next told that it is ready. */
    public static final int WAIT = -1;
    /** Nothing more will arrive. */
    public static final int END = -2;

    protected final Loop loop;
    protected boolean readable;
    protected boolean writable = true;
    protected boolean deaf;

    private Runnable owner = () -> {};
    private @Nullable ByteBuffer backlog;
    private @Nullable IOException failure;
    private boolean closed;

    protected Channel(Loop loop) {
        this.loop = loop;
    }

    /** Runs {@code owner} whenever the channel may have become readable or writable, or have failed. */
    public final void onReady(Runnable owner) {
        this.owner = owner;
    }

    /** Reads at most {@code most} bytes into the loop's inbox. Returns their number, {@link #WAIT} or {@link #END}. */
    public final int receive(int most) throws IOException {
        int count;
        try {
            count = readable ? read(most) : WAIT;
        } catch (IOException e) {
            throw fail(e);
        }
        if (count < 0 && failure != null) {
            throw failure;
        }
        return count;
    }

    /**
     * Sends the start of the loop's inbox. The last {@link #flush} must have succeeded.
     *
     * @param last whether {@link #endOutput} is about to follow, and may share a packet with these bytes
     */
    public final void forward(int count, boolean last) throws IOException {
        int sent = offer(loop.inbox(), count, last);
        if (sent < count) {
            backlog = ByteBuffer.wrap(loop.inbox().asSlice(sent, count - sent).toArray(JAVA_BYTE));
        }
    }

    /** Consumes {@code bytes}, and sends them after any that are waiting. A failure is thrown by the next flush. */
    public final void send(ByteBuffer bytes) {
        if (closed) {
            return; // A filter may end its own session, and the descriptor's number may be another's by now.
        }
        ByteBuffer all = backlog == null ? bytes : Bytes.joined(backlog, bytes);
        try {
            drain(all);
            backlog = all.hasRemaining() ? Bytes.joined(null, all) : null;
        } catch (IOException _) {
            backlog = null;
        }
    }

    /** Sends what is waiting, and returns whether all of it has gone. */
    public final boolean flush() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (backlog != null) {
            drain(backlog);
            backlog = backlog.hasRemaining() ? backlog : null;
        }
        return backlog == null;
    }

    /** Whether the far end has stopped reading, as a program does when it exits. That alone is no failure. */
    public final boolean isDeaf() {
        return deaf;
    }

    public final void close() {
        if (!closed) {
            closed = true;
            backlog = null;
            release();
        }
    }

    /** Closes in a way that tells the far end of a failure, where there is such a way. */
    public void reset() {
        close();
    }

    public final boolean isClosed() {
        return closed;
    }

    /** Whether the far end has said that what is readable now is all that will come. */
    public boolean isEnding() {
        return false;
    }

    /** Whether all that was sent has arrived, or never will, so that closing can lose none of it. */
    public boolean isDelivered() {
        return true;
    }

    /** Whether a read must take a whole datagram. */
    public boolean keepsBounds() {
        return false;
    }

    public InetSocketAddress local() {
        return Socket.NOWHERE;
    }

    public InetSocketAddress remote() {
        return Socket.NOWHERE;
    }

    public void set(SocketSetting setting) throws IOException {
        throw new IOException("this connection has no socket of its own");
    }

    /** Tells the far end that no more will come. */
    public abstract void endOutput() throws IOException;

    /** Like {@link #receive}, and clears {@link #readable} when it finds that no more is waiting. */
    protected abstract int read(int most) throws IOException;

    /** Returns how many bytes the kernel took, or {@link #WAIT}. */
    protected abstract int write(MemorySegment from, int count, boolean last) throws IOException;

    protected abstract void release();

    protected final void tellOwner() {
        if (!closed) {
            owner.run();
        }
    }

    protected final boolean hasFailed() {
        return failure != null;
    }

    /** Records {@code cause}, and returns the channel's first failure. */
    protected final IOException fail(IOException cause) {
        readable = true;
        if (failure == null) {
            failure = cause;
        }
        return failure;
    }

    private void drain(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining() && writable) {
            int count = Math.min(bytes.remaining(), Loop.BUFFER_SIZE);
            MemorySegment.copy(MemorySegment.ofBuffer(bytes), 0, loop.outbox(), 0, count);
            bytes.position(bytes.position() + offer(loop.outbox(), count, false));
        }
    }

    private int offer(MemorySegment from, int count, boolean last) throws IOException {
        try {
            int sent = writable ? write(from, count, last) : WAIT;
            writable = sent != WAIT;
            return Math.max(0, sent);
        } catch (IOException e) {
            throw fail(e);
        }
    }
}
