package org.undercroft.support;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteOrder;

/** Converts to and from {@code struct sockaddr_in} and {@code struct sockaddr_in6}. */
public final class SocketAddresses {
    public static final int AF_INET = 2;
    public static final int AF_INET6 = 10;
    /** The size of the larger structure. The kernel accepts it for either. */
    public static final int SIZE = 28;

    private static final ValueLayout.OfShort NETWORK_SHORT = JAVA_SHORT.withOrder(ByteOrder.BIG_ENDIAN);
    private static final int PORT = 2;
    private static final int IPV4_ADDRESS = 4;
    private static final int IPV6_ADDRESS = 8;
    private static final int IPV6_SCOPE = 24;

    private SocketAddresses() {}

    public static int familyOf(InetSocketAddress address) {
        return address.getAddress() instanceof Inet6Address ? AF_INET6 : AF_INET;
    }

    /** Returns the address of {@code to}. */
    public static long write(InetSocketAddress address, MemorySegment to) {
        to.fill((byte) 0);
        to.set(JAVA_SHORT, 0, (short) familyOf(address));
        to.set(NETWORK_SHORT, PORT, (short) address.getPort());
        if (address.getAddress() instanceof Inet6Address six) {
            writeHost(six, to, IPV6_ADDRESS);
            to.set(JAVA_INT, IPV6_SCOPE, six.getScopeId());
        } else {
            writeHost(address.getAddress(), to, IPV4_ADDRESS);
        }
        return to.address();
    }

    public static InetSocketAddress read(MemorySegment from) throws UnknownHostException {
        int port = Short.toUnsignedInt(from.get(NETWORK_SHORT, PORT));
        if (from.get(JAVA_SHORT, 0) == AF_INET) {
            return new InetSocketAddress(readHost(from, IPV4_ADDRESS, 4), port);
        }
        InetAddress host = readHost(from, IPV6_ADDRESS, 16);
        int scope = from.get(JAVA_INT, IPV6_SCOPE);
        return new InetSocketAddress(
                scope == 0 ? host : Inet6Address.getByAddress(null, host.getAddress(), scope), port);
    }

    public static void writeHost(InetAddress host, MemorySegment to, long offset) {
        byte[] bytes = host.getAddress();
        MemorySegment.copy(bytes, 0, to, JAVA_BYTE, offset, bytes.length);
    }

    public static InetAddress readHost(MemorySegment from, long offset, int size) throws UnknownHostException {
        return InetAddress.getByAddress(from.asSlice(offset, size).toArray(JAVA_BYTE));
    }
}
