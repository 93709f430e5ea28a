package org.undercroft.fw.os;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.SocketAddresses;

/** Sockets as bare descriptors, which can be passed from one process to another. */
public final class RawSockets {
    /** In place of a descriptor. */
    public static final int NONE = -1;

    private static final int AF_UNIX = 1;
    private static final int SOCK_STREAM = 1;
    private static final int SOCK_SEQPACKET = 5;
    private static final int SOL_SOCKET = 1;
    private static final int SO_REUSEADDR = 2;
    private static final int SO_ERROR = 4;
    private static final int SO_KEEPALIVE = 9;
    private static final int IPPROTO_TCP = 6;
    private static final int TCP_NODELAY = 1;
    private static final int SCM_RIGHTS = 1;
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MSG_CMSG_CLOEXEC = 0x40000000;
    private static final int POLLOUT = 4;
    private static final int EADDRINUSE = 98;
    private static final int EADDRNOTAVAIL = 99;
    private static final int ETIMEDOUT = 110;
    private static final int EINPROGRESS = 115;
    private static final int LONGEST_MESSAGE = 512;

    /** Of a {@code struct cmsghdr} with one descriptor: where that is, and the length with and without padding. */
    private static final int RIGHTS_DATA = 16;

    private static final int RIGHTS_LENGTH = 20;
    private static final int RIGHTS_SPACE = 24;

    private static final NativeFunction SOCKETPAIR = NativeFunction.libc("socketpair");
    private static final NativeFunction SOCKET = NativeFunction.libc("socket");
    private static final NativeFunction BIND = NativeFunction.libc("bind");
    private static final NativeFunction CONNECT = NativeFunction.libc("connect");
    private static final NativeFunction POLL = NativeFunction.libc("poll");
    private static final NativeFunction GETSOCKOPT = NativeFunction.libc("getsockopt");
    private static final NativeFunction SETSOCKOPT = NativeFunction.libc("setsockopt");
    private static final NativeFunction SENDMSG = NativeFunction.libc("sendmsg");
    private static final NativeFunction RECVMSG = NativeFunction.libc("recvmsg");

    /** What came over a {@link #pair}. It has no bytes once the other end has closed. */
    public record Message(ByteBuffer bytes, int descriptor) {}

    private RawSockets() {}

    /** Two joined sockets that keep the bounds of messages. */
    public static int[] pair() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment ends = arena.allocate(JAVA_INT, 2);
            SOCKETPAIR.call(AF_UNIX, SOCK_SEQPACKET | Fds.O_CLOEXEC, 0, ends.address());
            return ends.toArray(JAVA_INT);
        }
    }

    public static void send(int channel, byte[] bytes, int descriptor) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment rights = MemorySegment.NULL;
            if (descriptor != NONE) {
                rights = arena.allocate(RIGHTS_SPACE, Long.BYTES);
                rights.set(JAVA_LONG, 0, RIGHTS_LENGTH);
                rights.set(JAVA_INT, Long.BYTES, SOL_SOCKET);
                rights.set(JAVA_INT, Long.BYTES + Integer.BYTES, SCM_RIGHTS);
                rights.set(JAVA_INT, RIGHTS_DATA, descriptor);
            }
            SENDMSG.call(channel, header(arena.allocateFrom(JAVA_BYTE, bytes), rights, arena), MSG_NOSIGNAL);
        }
    }

    public static Message receive(int channel) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment bytes = arena.allocate(LONGEST_MESSAGE);
            MemorySegment rights = arena.allocate(RIGHTS_SPACE, Long.BYTES);
            long header = header(bytes, rights, arena);
            int length;
            do {
                length = RECVMSG.attempt(channel, header, MSG_CMSG_CLOEXEC);
            } while (length < 0);
            return new Message(
                    ByteBuffer.wrap(bytes.asSlice(0, length).toArray(JAVA_BYTE)),
                    rights.get(JAVA_LONG, 0) >= RIGHTS_LENGTH ? rights.get(JAVA_INT, RIGHTS_DATA) : NONE);
        }
    }

    /** A non-blocking TCP socket on its way to {@code target}, from the highest port in a range that is free. */
    public static int beginConnecting(InetAddress from, int highest, int lowest, InetSocketAddress target)
            throws IOException {
        for (int port = highest; ; port--) {
            int socket = SOCKET.call(SocketAddresses.familyOf(target), SOCK_STREAM | Fds.O_NONBLOCK | Fds.O_CLOEXEC, 0);
            try (Arena arena = Arena.ofConfined()) {
                long yes = arena.allocateFrom(JAVA_INT, 1).address();
                SETSOCKOPT.call(socket, SOL_SOCKET, SO_REUSEADDR, yes, Integer.BYTES);
                SETSOCKOPT.call(socket, SOL_SOCKET, SO_KEEPALIVE, yes, Integer.BYTES);
                SETSOCKOPT.call(socket, IPPROTO_TCP, TCP_NODELAY, yes, Integer.BYTES);
                MemorySegment address = arena.allocate(SocketAddresses.SIZE, Integer.BYTES);
                BIND.call(
                        socket, SocketAddresses.write(new InetSocketAddress(from, port), address), address.byteSize());
                CONNECT.call(socket, SocketAddresses.write(target, address), address.byteSize());
                return socket;
            } catch (SystemCallException e) {
                if (e.errno() == EINPROGRESS) {
                    return socket;
                }
                Fds.close(socket);
                if (port == lowest || (e.errno() != EADDRINUSE && e.errno() != EADDRNOTAVAIL)) {
                    throw e;
                }
            }
        }
    }

    /** Waits until {@code socket} is connected, or else closes it. A {@code timeout} of zero leaves it to the system. */
    public static void finishConnecting(int socket, Duration timeout) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment wanted = arena.allocateFrom(JAVA_INT, socket, POLLOUT);
            long milliseconds = timeout.isZero() ? -1 : Math.min(timeout.toMillis(), Integer.MAX_VALUE);
            int ready;
            do {
                ready = POLL.attempt(wanted.address(), 1, milliseconds);
            } while (ready < 0);
            MemorySegment error = arena.allocateFrom(JAVA_INT, ETIMEDOUT);
            if (ready > 0) {
                long size = arena.allocateFrom(JAVA_INT, Integer.BYTES).address();
                GETSOCKOPT.call(socket, SOL_SOCKET, SO_ERROR, error.address(), size);
            }
            if (error.get(JAVA_INT, 0) != 0) {
                throw CONNECT.failure(error.get(JAVA_INT, 0));
            }
        } catch (IOException e) {
            Fds.close(socket);
            throw e;
        }
    }

    /** A {@code struct msghdr}: no name, one buffer, the control data, and no flags. */
    private static long header(MemorySegment bytes, MemorySegment control, Arena arena) {
        long buffer =
                arena.allocateFrom(JAVA_LONG, bytes.address(), bytes.byteSize()).address();
        return arena.allocateFrom(JAVA_LONG, 0, 0, buffer, 1, control.address(), control.byteSize(), 0)
                .address();
    }
}
