package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.posix.Descriptor;
import org.undercroft.api.posix.HostNetwork;
import org.undercroft.api.posix.Posix;
import org.undercroft.support.SocketAddresses;

/** {@link HostNetwork} through netlink and {@code getaddrinfo}. */
@Component
public final class LinuxNetwork implements HostNetwork {
    private static final short AF_NETLINK = 16;

    /** The size of {@code struct sockaddr_nl}, and the place of its groups. */
    private static final int NETLINK_NAME_SIZE = 12;

    private static final int NETLINK_GROUPS = 8;

    /** Links; IPv4 addresses, routes and rules; IPv6 addresses, routes and rules. */
    private static final int GROUPS = 0x1 | 0x10 | 0x40 | 0x80 | 0x100 | 0x400 | 0x40000;

    /** The size of {@code struct addrinfo}, and the places of its address and its successor. */
    private static final int ENTRY_SIZE = 48;

    private static final int ENTRY_ADDRESS = 24;
    private static final int ENTRY_NEXT = 40;

    private static final Duration RESOLVER_TIMEOUT = Duration.ofSeconds(20);

    private final Posix posix;

    @Activate
    public LinuxNetwork(@Reference Posix posix) {
        this.posix = posix;
    }

    @Override
    public Descriptor changes() throws IOException {
        Descriptor socket = posix.routingSocket();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment name = arena.allocate(NETLINK_NAME_SIZE, Integer.BYTES);
            name.set(JAVA_SHORT, 0, AF_NETLINK);
            name.set(JAVA_INT, NETLINK_GROUPS, GROUPS);
            Libc.BIND.call(socket.number(), name.address(), NETLINK_NAME_SIZE);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public List<InetAddress> lookUp(String host) throws IOException, InterruptedException {
        // The call cannot be interrupted, so it gets a thread that can be left behind.
        FutureTask<List<InetAddress>> answer = new FutureTask<>(() -> ask(host));
        Thread.ofPlatform().name("resolver").daemon().start(answer);
        try {
            return answer.get(RESOLVER_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("cannot find the address of '" + host + "'", e);
        }
    }

    private static List<InetAddress> ask(String host) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment result = arena.allocate(JAVA_LONG);
            long anyKind = arena.allocate(ENTRY_SIZE, Long.BYTES).address();
            if ((int) Libc.GETADDRINFO.unchecked(arena.allocateFrom(host).address(), 0, anyKind, result.address())
                    != 0) {
                throw new UnknownHostException(host);
            }
            long first = result.get(JAVA_LONG, 0);
            try {
                Set<InetAddress> found = new LinkedHashSet<>();
                for (long entry = first; entry != 0; entry = field(entry, ENTRY_NEXT)) {
                    MemorySegment name = MemorySegment.ofAddress(field(entry, ENTRY_ADDRESS));
                    found.add(SocketAddresses.read(name.reinterpret(SocketAddresses.SIZE))
                            .getAddress());
                }
                return List.copyOf(found);
            } finally {
                Libc.FREEADDRINFO.unchecked(first);
            }
        }
    }

    private static long field(long entry, int offset) {
        return MemorySegment.ofAddress(entry).reinterpret(ENTRY_SIZE).get(JAVA_LONG, offset);
    }
}
