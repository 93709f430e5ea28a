package org.undercroft.net.channel;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Pipes.Pipe;
import org.undercroft.net.loop.Watcher;

/** A TCP or Unix stream socket. */
public final class StreamChannel extends Channel implements Watcher {
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MSG_MORE = 0x8000;
    private static final int SPLICE_MOVE_NONBLOCK = 3;
    private static final int SIOCOUTQ = 0x5411;

    private final Socket socket;
    private final InetSocketAddress remote;
    private final boolean shared;
    private @Nullable InetSocketAddress local;
    private boolean ending;
    private boolean exhausted;
    private boolean written;

    /**
     * Whether a short read fails to show that the socket is empty. Reads stop at a mark of urgent data, and on a Unix
     * socket wherever the sender attached descriptors.
     */
    private boolean stopsShort;

    private StreamChannel(Loop loop, int descriptor, InetSocketAddress remote, boolean shared) {
        super(loop);
        this.socket = new Socket(descriptor, loop.scratch());
        this.remote = remote;
        this.shared = shared;
        stopsShort = remote.equals(Socket.NOWHERE);
    }

    /** Takes over a non-blocking socket, and closes it if that fails. */
    public static StreamChannel of(Loop loop, int descriptor, InetSocketAddress remote) throws SystemCallException {
        return new StreamChannel(loop, descriptor, remote, false).watched();
    }

    /** Like {@link #of}, for a socket that somebody else made. */
    static StreamChannel adopt(Loop loop, int descriptor) throws SystemCallException {
        return new StreamChannel(loop, descriptor, new Socket(descriptor, loop.scratch()).remote(), true).watched();
    }

    private StreamChannel watched() throws SystemCallException {
        try {
            if (shared) {
                Libc.neverBlock(socket.descriptor());
            }
            loop.watch(socket.descriptor(), this);
            return this;
        } catch (SystemCallException e) {
            socket.close();
            throw e;
        }
    }

    /** Saves asking the kernel, where a listener's address gives the answer. */
    public void knowLocal(InetSocketAddress address) {
        local = address;
    }

    @Override
    public void ready(int events) {
        readable |= (events & (READABLE | FAR_END_DONE | HUNG_UP)) != 0;
        writable |= (events & (WRITABLE | HUNG_UP)) != 0;
        ending |= (events & (FAR_END_DONE | HUNG_UP)) != 0;
        stopsShort |= (events & URGENT) != 0;
        deaf |= (events & HUNG_UP) != 0;
        if ((events & FAILED) != 0) {
            fail(socket.takeError());
        }
        tellOwner();
    }

    /** Fails if the attempt to connect did. A connection that was made and then reset may have left bytes to read. */
    public void requireConnected() throws IOException {
        try {
            flush();
        } catch (SystemCallException e) {
            if (e.errno() != Errno.ECONNRESET && e.errno() != Errno.EPIPE) {
                throw e;
            }
        }
    }

    /** Whether it is open, and nothing has been sent yet. */
    public boolean isSilent() {
        return !written && !isClosed();
    }

    /** Sends the last packet of the handshake, if it was {@linkplain Socket#ACK_LATER held} for data that has not come. */
    public void acknowledge() {
        if (isSilent()) {
            try {
                socket.set(Socket.ACK_NOW);
            } catch (SystemCallException _) {
                // The kernel's timer sends it instead.
            }
        }
    }

    @Override
    protected int read(int most) throws IOException {
        if (exhausted) {
            return END;
        }
        int count = Libc.RECV.attempt(socket.descriptor(), loop.inbox().address(), most, 0);
        exhausted = ending && !stopsShort && count >= 0 && count < most;
        readable = count == most || (count >= 0 && (ending || stopsShort || hasFailed()));
        return count == 0 ? END : count;
    }

    @Override
    protected int write(MemorySegment from, int count, boolean last) throws IOException {
        written = true;
        return Libc.SEND.attempt(socket.descriptor(), from.address(), count, MSG_NOSIGNAL | (last ? MSG_MORE : 0));
    }

    /** Moves bytes into an empty pipe, and returns how many. After none, only {@link #receive} can say why. */
    public int spliceInto(Pipe pipe, int most) throws IOException {
        return readable ? Math.max(0, splice(socket.descriptor(), pipe.input(), most)) : 0;
    }

    /** Sends what it can of the {@code count} bytes in a pipe, and returns how many went. */
    public int spliceFrom(Pipe pipe, int count) throws IOException {
        int sent = writable ? splice(pipe.output(), socket.descriptor(), count) : WAIT;
        writable = sent != WAIT;
        return Math.max(0, sent);
    }

    private int splice(int from, int to, int most) throws IOException {
        try {
            return Libc.SPLICE.attempt(from, 0, to, 0, most, SPLICE_MOVE_NONBLOCK);
        } catch (SystemCallException e) {
            throw fail(e);
        }
    }

    /** A failure here is a reset that the socket is about to report anyway. */
    @Override
    public void endOutput() {
        Libc.SHUTDOWN.unchecked(socket.descriptor(), Libc.SHUT_WR);
    }

    @Override
    public boolean isEnding() {
        return ending;
    }

    /** What is sent on a Unix socket is at once in the reader's queue. */
    @Override
    public boolean isDelivered() {
        return hasFailed()
                || remote.equals(Socket.NOWHERE)
                || (int) Libc.IOCTL.unchecked(
                                socket.descriptor(), SIOCOUTQ, loop.scratch().address())
                        < 0
                || loop.scratch().get(JAVA_INT, 0) == 0;
    }

    @Override
    public InetSocketAddress local() {
        if (local == null) {
            local = isClosed() ? Socket.NOWHERE : socket.local();
        }
        return local;
    }

    @Override
    public InetSocketAddress remote() {
        return remote;
    }

    @Override
    public void set(SocketSetting setting) throws IOException {
        if (!isClosed()) {
            socket.set(setting);
        }
    }

    @Override
    public void reset() {
        if (!isClosed()) {
            socket.resetOnClose();
            close();
        }
    }

    @Override
    protected void release() {
        loop.forget(socket.descriptor(), shared);
        socket.close();
    }
}
