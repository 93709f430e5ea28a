package org.undercroft.net.channel;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.InetSocketAddress;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.loop.Loop;
import org.undercroft.support.NativeFunction;

/** A connected UDP socket. It drops what it has no room for, and fails when the far end is reported unreachable. */
public final class UdpChannel extends Channel {
    private final Socket socket;
    private final InetSocketAddress local;
    private final InetSocketAddress remote;

    /** Takes over {@code socket}, and closes it if that fails. */
    public UdpChannel(Loop loop, Socket socket, InetSocketAddress remote) throws SystemCallException {
        super(loop);
        this.socket = socket;
        this.local = socket.local();
        this.remote = remote;
        try {
            loop.watch(socket.descriptor(), _ -> {
                readable = true;
                tellOwner();
            });
        } catch (SystemCallException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    protected int read(int most) throws IOException {
        try {
            int count = Libc.RECV.attempt(socket.descriptor(), loop.inbox().address(), most, 0);
            readable = count != WAIT;
            return count;
        } catch (SystemCallException e) {
            if (e.errno() == Errno.EMSGSIZE) {
                return read(most); // News of a narrow path, which the kernel has already acted on.
            }
            throw e;
        }
    }

    @Override
    protected int write(MemorySegment from, int count, boolean last) throws IOException {
        if ((int) Libc.SEND.unchecked(socket.descriptor(), from.address(), count, 0) < 0
                && NativeFunction.errno() == Errno.ECONNREFUSED) {
            throw Libc.SEND.failure(Errno.ECONNREFUSED);
        }
        return count;
    }

    @Override
    public void endOutput() {}

    @Override
    public boolean keepsBounds() {
        return true;
    }

    @Override
    public InetSocketAddress local() {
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
    protected void release() {
        loop.forget(socket.descriptor(), false);
        socket.close();
    }
}
