package org.undercroft.posix;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.SocketAddresses;

/** What differs between IPv4 and IPv6 sockets. */
enum IpFamily {
    V4(SocketAddresses.AF_INET, 0, 8, 8, 14, 12, 4, 4),
    V6(SocketAddresses.AF_INET6, 41, 49, 50, 24, 20, 0, 16);

    private static final int SOCK_DGRAM = 2;

    final int domain;
    /** The level of the socket options and control messages below. */
    final int level;

    final int receivePacketInfo;
    final int packetInfo;
    final int pathMtu;
    /** The size of {@code struct in_pktinfo} or {@code struct in6_pktinfo}. */
    final int infoSize;
    /** Where our own address is in that structure. */
    final int infoAddress;

    final int addressSize;

    IpFamily(
            int domain,
            int level,
            int receivePacketInfo,
            int packetInfo,
            int pathMtu,
            int infoSize,
            int infoAddress,
            int addressSize) {
        this.domain = domain;
        this.level = level;
        this.receivePacketInfo = receivePacketInfo;
        this.packetInfo = packetInfo;
        this.pathMtu = pathMtu;
        this.infoSize = infoSize;
        this.infoAddress = infoAddress;
        this.addressSize = addressSize;
    }

    static IpFamily of(InetSocketAddress address) {
        return address.getAddress() instanceof Inet6Address ? V6 : V4;
    }

    OpenDescriptor udpSocket() throws SystemCallException {
        return new OpenDescriptor(Libc.SOCKET.call(domain, SOCK_DGRAM | Libc.NONBLOCK | Libc.CLOEXEC, 0));
    }
}
