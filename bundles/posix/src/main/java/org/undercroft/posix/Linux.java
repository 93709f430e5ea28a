package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.pool.Pools;
import org.undercroft.api.posix.Descriptor;
import org.undercroft.api.posix.Poller;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.posix.UdpGroup;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.Offloads;
import org.undercroft.support.SocketAddresses;

/** {@link Posix} for Linux on x86-64 and arm64. Nothing is linked until the first call. It stays active between users,
 * because what it opened for one may be waiting in a {@link Lockers} for the next. */
@Component(immediate = true)
public final class Linux implements Posix {
    private static final int F_GETFL = 3;
    private static final int F_SETFL = 4;
    private static final int F_DUPFD_CLOEXEC = 1030;
    private static final int AF_NETLINK = 16;
    private static final int SOCK_RAW = 3;
    private static final int STANDARD_STREAMS = 3;
    /** Of {@code s_port} in {@code struct servent}. */
    private static final int SERVICE_PORT = 16;

    private final Pools pools;

    @Activate
    public Linux(@Reference Pools pools) {
        this.pools = pools;
    }

    @Override
    public Descriptor open(Path device) throws IOException {
        return open(device, Libc.NONBLOCK);
    }

    @Override
    public Descriptor duplicate(int number) throws IOException {
        Libc.FCNTL.call(number, F_SETFL, Libc.FCNTL.call(number, F_GETFL) | Libc.NONBLOCK);
        return new OpenDescriptor(Libc.FCNTL.call(number, F_DUPFD_CLOEXEC, STANDARD_STREAMS));
    }

    @Override
    public Descriptor routingSocket() throws IOException {
        return new OpenDescriptor(Libc.SOCKET.call(AF_NETLINK, SOCK_RAW | Libc.NONBLOCK | Libc.CLOEXEC, 0));
    }

    @Override
    public UdpSocket bindUdp(InetSocketAddress address) throws IOException {
        return bind(address, false);
    }

    @Override
    public UdpGroup bindUdp(InetSocketAddress address, int size) throws IOException {
        return new SteeredSockets(address, size, this::bind);
    }

    @Override
    public Poller poller() throws IOException {
        NativeFunction.requireLinux();
        return new Epoll();
    }

    @Override
    public int pathMtu(InetSocketAddress destination) throws IOException {
        IpFamily family = IpFamily.of(destination);
        try (Arena arena = Arena.ofConfined();
                OpenDescriptor socket = family.udpSocket()) {
            long name = SocketAddresses.write(destination, arena.allocate(SocketAddresses.SIZE, Integer.BYTES));
            Libc.CONNECT.call(socket.number(), name, SocketAddresses.SIZE);
            MemorySegment mtu = arena.allocate(JAVA_INT);
            MemorySegment size = arena.allocateFrom(JAVA_INT, Integer.BYTES);
            Libc.GETSOCKOPT.call(socket.number(), family.level, family.pathMtu, mtu.address(), size.address());
            return mtu.get(JAVA_INT, 0);
        }
    }

    @Override
    public synchronized OptionalInt udpPortNamed(String name) {
        try (Arena arena = Arena.ofConfined()) {
            return Libc.GETSERVBYNAME
                    .lookUp(
                            SERVICE_PORT + Short.BYTES,
                            arena.allocateFrom(name).address(),
                            arena.allocateFrom("udp").address())
                    .map(entry -> entry.get(JAVA_SHORT.withOrder(ByteOrder.BIG_ENDIAN), SERVICE_PORT))
                    .map(port -> OptionalInt.of(Short.toUnsignedInt(port)))
                    .orElse(OptionalInt.empty());
        }
    }

    @Override
    public void dropPrivileges(@Nullable String user, @Nullable String group) throws IOException {
        if (user != null || group != null) {
            Privileges.drop(user, group);
        }
    }

    @Override
    public void startSession() throws IOException {
        Libc.SETSID.call();
    }

    @Override
    public void discardStandardStreams() throws IOException {
        try (Descriptor nothing = open(Path.of("/dev/null"), 0)) {
            for (int stream = 0; stream < STANDARD_STREAMS; stream++) {
                Libc.DUP2.call(nothing.number(), stream);
            }
        }
    }

    private BoundUdpSocket bind(InetSocketAddress address, boolean joining) throws IOException {
        NativeFunction.requireLinux();
        return new BoundUdpSocket(address, joining, Offloads.wanted(), pools.create("udp-packets"));
    }

    private static Descriptor open(Path device, int flags) throws IOException {
        NativeFunction.requireLinux();
        try (Arena arena = Arena.ofConfined()) {
            long name = arena.allocateFrom(device.toString()).address();
            return new OpenDescriptor(Libc.OPEN.call(name, Libc.READ_WRITE | Libc.CLOEXEC | flags));
        }
    }
}
