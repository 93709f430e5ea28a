package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.pool.Pool;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.support.SocketAddresses;

/** A UDP socket that uses whichever offloads the kernel turns out to have. */
final class BoundUdpSocket implements UdpSocket {
    static final int SOL_UDP = 17;

    static final int SOL_SOCKET = 1;

    private static final int SO_REUSEPORT = 15;
    private static final int SO_SNDBUF = 7;
    private static final int SO_RCVBUF = 8;
    private static final int SO_SNDBUFFORCE = 32;
    private static final int SO_RCVBUFFORCE = 33;
    private static final int IPV6_V6ONLY = 26;
    /** Holds a whole TCP window. Without {@code CAP_NET_ADMIN}, the kernel silently lowers it to its own limit. */
    private static final int BUFFER_SIZE = 7 << 20;

    private final Pool pool;
    private final OpenDescriptor socket;
    private final InetSocketAddress address;
    private final Inbox inbox;
    private final Outbox outbox;

    /** Takes over {@code pool}, which then holds the socket and its packet buffers. A {@code joining} socket takes
     * an address that others {@link #share}. */
    BoundUdpSocket(InetSocketAddress wanted, boolean joining, boolean offload, Pool pool) throws IOException {
        this.pool = pool;
        IpFamily family = IpFamily.of(wanted);
        try {
            socket = pool.own(family.udpSocket());
            if (family == IpFamily.V6) {
                set(family.level, IPV6_V6ONLY, 1);
            }
            set(family.level, family.receivePacketInfo, 1);
            if (!accepts(SOL_SOCKET, SO_SNDBUFFORCE, BUFFER_SIZE)
                    || !accepts(SOL_SOCKET, SO_RCVBUFFORCE, BUFFER_SIZE)) {
                set(SOL_SOCKET, SO_SNDBUF, BUFFER_SIZE);
                set(SOL_SOCKET, SO_RCVBUF, BUFFER_SIZE);
            }
            if (joining) {
                share();
            }
            address = bind(wanted);
        } catch (IOException e) {
            pool.close();
            throw e;
        }
        // If this is refused, each message is one datagram, which the inbox takes as well.
        var _ = offload && accepts(SOL_UDP, Inbox.UDP_GRO, 1);
        inbox = new Inbox(family, pool);
        outbox = new Outbox(family, offload && accepts(SOL_UDP, Outbox.UDP_SEGMENT, 0), pool);
    }

    @Override
    public int descriptor() {
        return socket.number();
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public void receive(byte[] into, Consumer<Arrival> handler) throws IOException {
        inbox.receive(socket.number(), into, handler);
    }

    @Override
    public void send(byte[] data, int offset, int length, InetSocketAddress remote, @Nullable InetAddress local)
            throws IOException {
        outbox.address(remote, local);
        outbox.send(socket.number(), data, offset, length);
    }

    @Override
    public void send(Packets datagrams, InetSocketAddress remote, @Nullable InetAddress local) throws IOException {
        outbox.address(remote, local);
        outbox.send(socket.number(), datagrams);
    }

    @Override
    public void close() {
        pool.close();
    }

    /** Lets other sockets of this user have the same address. */
    void share() throws SystemCallException {
        set(SOL_SOCKET, SO_REUSEPORT, 1);
    }

    void set(int level, int option, MemorySegment value) throws SystemCallException {
        Libc.SETSOCKOPT.call(socket.number(), level, option, value.address(), value.byteSize());
    }

    private InetSocketAddress bind(InetSocketAddress wanted) throws IOException {
        MemorySegment name = pool.allocate(SocketAddresses.SIZE);
        Libc.BIND.call(socket.number(), SocketAddresses.write(wanted, name), SocketAddresses.SIZE);
        Libc.GETSOCKNAME.call(
                socket.number(),
                name.address(),
                pool.allocateFrom(JAVA_INT, SocketAddresses.SIZE).address());
        return SocketAddresses.read(name);
    }

    private boolean accepts(int level, int option, int value) {
        try {
            set(level, option, value);
            return true;
        } catch (SystemCallException _) {
            return false;
        }
    }

    private void set(int level, int option, int value) throws SystemCallException {
        set(level, option, pool.allocateFrom(JAVA_INT, value));
    }
}
