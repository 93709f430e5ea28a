package org.undercroft.net.channel;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.loop.Loop;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.SocketAddresses;

/**
 * The system calls that set up a non-blocking socket. It is used by one thread at a time.
 *
 * @param scratch that thread's memory for arguments
 */
public record Socket(int descriptor, MemorySegment scratch) {
    /** Stands for the address of what has none on the internet. */
    public static final InetSocketAddress NOWHERE = new InetSocketAddress(InetAddress.ofLiteral("0.0.0.0"), 0);

    public static final SocketSetting REUSE_ADDRESS = new SocketSetting(1, 2, 1);
    public static final SocketSetting KEEP_ALIVE = new SocketSetting(1, 9, 1);
    public static final SocketSetting NO_DELAY = new SocketSetting(6, 1, 1);
    /** Lets the last packet of a handshake wait, so that it can carry the first data. */
    public static final SocketSetting ACK_LATER = new SocketSetting(6, 12, 0);

    static final SocketSetting ACK_NOW = new SocketSetting(6, 12, 1);
    /** Choosing the port at connect time lets different targets share it, so that ports do not run out. */
    public static final SocketSetting PORT_AT_CONNECT = new SocketSetting(0, 24, 1);

    private static final int AF_UNIX = 1;
    private static final int SOCK_STREAM = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int SOL_SOCKET = 1;
    private static final int SO_ERROR = 4;
    private static final int SO_LINGER = 13;
    private static final int IPPROTO_IPV6 = 41;
    private static final int IPV6_V6ONLY = 26;
    private static final int LONGEST_PATH = 107;
    /** Where in {@code scratch} the size of an address or value goes. */
    private static final int SIZE = 128;

    /** Scratch memory for a thread that is not a loop. */
    public static MemorySegment scratchIn(Arena arena) {
        return arena.allocate(Loop.SCRATCH_SIZE, Long.BYTES);
    }

    public static Socket tcp(InetSocketAddress like, MemorySegment scratch) throws SystemCallException {
        return open(SocketAddresses.familyOf(like), SOCK_STREAM, scratch);
    }

    public static Socket udp(InetSocketAddress like, MemorySegment scratch) throws SystemCallException {
        return open(SocketAddresses.familyOf(like), SOCK_DGRAM, scratch);
    }

    public static Socket unix(MemorySegment scratch) throws SystemCallException {
        return open(AF_UNIX, SOCK_STREAM, scratch);
    }

    private static Socket open(int family, int type, MemorySegment scratch) throws SystemCallException {
        return new Socket(Libc.SOCKET.call(family, type | Libc.NONBLOCK | Libc.CLOEXEC, 0), scratch);
    }

    public void set(SocketSetting setting) throws SystemCallException {
        scratch.set(JAVA_INT, 0, setting.value());
        Libc.SETSOCKOPT.call(descriptor, setting.level(), setting.option(), scratch.address(), Integer.BYTES);
    }

    /** An IPv6 socket takes IPv4 as well only if {@code bothFamilies}, whatever the system's default. */
    public void bind(InetSocketAddress address, boolean bothFamilies) throws SystemCallException {
        if (address.getAddress() instanceof Inet6Address) {
            set(new SocketSetting(IPPROTO_IPV6, IPV6_V6ONLY, bothFamilies ? 0 : 1));
        }
        Libc.BIND.call(descriptor, SocketAddresses.write(address, scratch), SocketAddresses.SIZE);
    }

    public void bind(Path path) throws IOException {
        Libc.BIND.call(descriptor, scratch.address(), name(path));
    }

    /** Binds a TCP socket and listens, with options that accepted connections inherit. */
    public void listen(InetSocketAddress address, boolean bothFamilies, int queue) throws SystemCallException {
        set(REUSE_ADDRESS);
        set(NO_DELAY);
        set(KEEP_ALIVE);
        bind(address, bothFamilies);
        listen(queue);
    }

    /** The kernel cuts {@code queue} to the most that it allows. */
    public void listen(int queue) throws SystemCallException {
        Libc.LISTEN.call(descriptor, queue);
    }

    /** A connection that a listening socket has taken, and which belongs to no loop yet. */
    public record Accepted(int descriptor, InetSocketAddress remote) {}

    /** Returns null if nobody is waiting. */
    public @Nullable Accepted accept() throws SystemCallException {
        scratch.set(JAVA_INT, SIZE, SIZE);
        int accepted = Libc.ACCEPT4.attempt(
                descriptor, scratch.address(), scratch.address() + SIZE, Libc.NONBLOCK | Libc.CLOEXEC);
        return accepted < 0 ? null : new Accepted(accepted, addressIn(scratch));
    }

    /** Begins to connect. The socket becomes writable, or fails, when the outcome is known. */
    public void connect(InetSocketAddress target) throws SystemCallException {
        if ((int) Libc.CONNECT.unchecked(descriptor, SocketAddresses.write(target, scratch), SocketAddresses.SIZE) < 0
                && NativeFunction.errno() != Errno.EINPROGRESS) {
            throw Libc.CONNECT.failure(NativeFunction.errno());
        }
    }

    /** Connects at once, or returns false if the listener's queue is full. */
    public boolean connect(Path path) throws IOException {
        return Libc.CONNECT.attempt(descriptor, scratch.address(), name(path)) == 0;
    }

    public InetSocketAddress local() {
        return ask(Libc.GETSOCKNAME);
    }

    public InetSocketAddress remote() {
        return ask(Libc.GETPEERNAME);
    }

    /** Why the socket has failed. */
    public SystemCallException takeError() {
        scratch.set(JAVA_INT, 0, 0);
        scratch.set(JAVA_INT, SIZE, Integer.BYTES);
        Libc.GETSOCKOPT.unchecked(descriptor, SOL_SOCKET, SO_ERROR, scratch.address(), scratch.address() + SIZE);
        int errno = scratch.get(JAVA_INT, 0);
        return Libc.SOCKET.failure(errno == 0 ? Errno.ECONNRESET : errno);
    }

    /** Makes closing send a reset, so that the far end cannot take a broken stream for a whole one. */
    public void resetOnClose() {
        scratch.setAtIndex(JAVA_INT, 0, 1);
        scratch.setAtIndex(JAVA_INT, 1, 0);
        Libc.SETSOCKOPT.unchecked(descriptor, SOL_SOCKET, SO_LINGER, scratch.address(), 2 * Integer.BYTES);
    }

    public void close() {
        Libc.CLOSE.unchecked(descriptor);
    }

    /** Reads a {@code struct sockaddr} of any family. An IPv4-mapped address comes back as IPv4. */
    static InetSocketAddress addressIn(MemorySegment name) {
        int family = name.get(JAVA_SHORT, 0);
        try {
            return family == SocketAddresses.AF_INET || family == SocketAddresses.AF_INET6
                    ? SocketAddresses.read(name)
                    : NOWHERE;
        } catch (UnknownHostException e) {
            throw new IllegalStateException("an address has the wrong length for its family", e);
        }
    }

    private InetSocketAddress ask(NativeFunction name) {
        scratch.set(JAVA_INT, SIZE, SIZE);
        return (int) name.unchecked(descriptor, scratch.address(), scratch.address() + SIZE) < 0
                ? NOWHERE
                : addressIn(scratch);
    }

    /** Writes a {@code struct sockaddr_un}, and returns its size. */
    private int name(Path path) throws IOException {
        int length = path.toString().getBytes(UTF_8).length;
        if (length > LONGEST_PATH) {
            throw new IOException("a socket's path may have at most " + LONGEST_PATH + " bytes");
        }
        scratch.set(JAVA_SHORT, 0, (short) AF_UNIX);
        scratch.setString(Short.BYTES, path.toString());
        return Short.BYTES + length + 1;
    }
}
