package org.undercroft.net.channel;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.loop.Loop;
import org.undercroft.support.SocketAddresses;

/**
 * A UDP socket that talks to many. On a wildcard address it learns which of the host's addresses each datagram came
 * to, because a client ignores an answer from any other. Confined to its loop.
 */
public final class UdpPort {
    private static final SocketSetting IP_PKTINFO = new SocketSetting(0, 8, 1);
    private static final SocketSetting IPV6_RECVPKTINFO = new SocketSetting(41, 49, 1);
    private static final int IPV6_PKTINFO = 50;

    // The loop's scratch memory holds an address, a struct iovec, a struct msghdr and one control message.
    private static final int VECTOR = 32;
    private static final int HEADER = 48;
    private static final int CONTROL = 112;
    private static final int CONTROL_DATA = CONTROL + 16;
    private static final int CONTROL_SIZE = 40;

    private final Loop loop;
    private final Socket socket;
    private final InetSocketAddress local;
    private final boolean six;

    /** A datagram of {@code size} bytes, which are in the loop's inbox. */
    public record Arrival(InetSocketAddress from, InetAddress to, int size) {}

    /** The caller has {@linkplain #bind bound} {@code socket} to {@code local}, and is to watch and close it. */
    public UdpPort(Loop loop, Socket socket, InetSocketAddress local) {
        this.loop = loop;
        this.socket = socket;
        this.local = local;
        six = local.getAddress() instanceof Inet6Address;
    }

    public static void bind(Socket socket, InetSocketAddress address, boolean bothFamilies) throws SystemCallException {
        if (address.getAddress().isAnyLocalAddress()) {
            socket.set(address.getAddress() instanceof Inet6Address ? IPV6_RECVPKTINFO : IP_PKTINFO);
        }
        socket.bind(address, bothFamilies);
    }

    public InetSocketAddress local() {
        return local;
    }

    /** Returns null if nothing is waiting. Fails with what ICMP said about an earlier datagram, if it is connected. */
    public @Nullable Arrival receive() throws IOException {
        MemorySegment scratch = loop.scratch();
        scratch.fill((byte) 0);
        int size = Libc.RECVMSG.attempt(socket.descriptor(), header(loop.inbox(), Loop.BUFFER_SIZE, true), 0);
        if (size < 0) {
            return null;
        }
        InetAddress to = scratch.get(JAVA_LONG, CONTROL) == 0
                ? local.getAddress()
                : SocketAddresses.readHost(scratch, hostInControl(), six ? 16 : 4);
        return new Arrival(Socket.addressIn(scratch), to, size);
    }

    /** Returns false if the datagram was dropped. With no {@code source}, the kernel chooses. */
    public boolean send(MemorySegment datagram, int size, InetSocketAddress to, @Nullable InetAddress source) {
        MemorySegment scratch = loop.scratch();
        SocketAddresses.write(to, scratch);
        boolean chosen = source != null && !source.isMulticastAddress();
        if (source != null) {
            scratch.set(JAVA_LONG, CONTROL, CONTROL_DATA - CONTROL + (six ? 20 : 12));
            scratch.set(JAVA_INT, CONTROL + 8, six ? IPV6_RECVPKTINFO.level() : IP_PKTINFO.level());
            scratch.set(JAVA_INT, CONTROL + 12, six ? IPV6_PKTINFO : IP_PKTINFO.option());
            if (six && source instanceof Inet4Address) {
                scratch.set(JAVA_SHORT, CONTROL_DATA + 10, (short) 0xffff);
                SocketAddresses.writeHost(source, scratch, CONTROL_DATA + 12);
            } else {
                SocketAddresses.writeHost(source, scratch, hostInControl());
            }
        }
        return (int) Libc.SENDMSG.unchecked(socket.descriptor(), header(datagram, size, chosen), 0) >= 0;
    }

    /** Of {@code ipi6_addr}, or {@code ipi_spec_dst}. */
    private int hostInControl() {
        return six ? CONTROL_DATA : CONTROL_DATA + Integer.BYTES;
    }

    private long header(MemorySegment bytes, int size, boolean withControl) {
        MemorySegment scratch = loop.scratch();
        long base = scratch.address();
        scratch.set(JAVA_LONG, VECTOR, bytes.address());
        scratch.set(JAVA_LONG, VECTOR + 8, size);
        long[] header = {base, SocketAddresses.SIZE, base + VECTOR, 1, base + CONTROL, withControl ? CONTROL_SIZE : 0};
        MemorySegment.copy(header, 0, scratch, JAVA_LONG, HEADER, header.length);
        return base + HEADER;
    }
}
