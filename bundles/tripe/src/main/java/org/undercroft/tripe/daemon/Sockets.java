package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.posix.UdpGroup;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.tripe.core.Addresses;

/** A server's UDP sockets: for each address family, a group with one member for each lane. */
record Sockets(List<UdpGroup> groups) {
    private static final int EAFNOSUPPORT = 97;

    /** If the kernel chooses the port, every socket gets the first one's. A family that the kernel lacks is skipped. */
    static Sockets bind(Posix posix, List<InetAddress> hosts, int port, int lanes) throws IOException {
        Sockets sockets = new Sockets(new ArrayList<>());
        for (InetAddress host : hosts) {
            InetSocketAddress address = new InetSocketAddress(
                    host,
                    sockets.groups.isEmpty()
                            ? port
                            : sockets.addresses().getFirst().getPort());
            try {
                sockets.groups.add(posix.bindUdp(address, lanes));
            } catch (SystemCallException e) {
                if (e.errno() != EAFNOSUPPORT || sockets.groups.isEmpty()) {
                    sockets.close();
                    throw new IOException(
                            "cannot listen on UDP %s: %s; choose another address with -b or port with -p"
                                    .formatted(Addresses.endpoint(address), e.reason()),
                            e);
                }
            }
        }
        return sockets;
    }

    static boolean sameFamily(UdpSocket socket, InetSocketAddress remote) {
        return (socket.address().getAddress() instanceof Inet6Address) == (remote.getAddress() instanceof Inet6Address);
    }

    List<InetSocketAddress> addresses() {
        return ofLane(0).stream().map(UdpSocket::address).toList();
    }

    int lanes() {
        return groups.stream().mapToInt(group -> group.members().size()).max().orElseThrow();
    }

    List<UdpSocket> ofLane(int index) {
        return groups.stream()
                .flatMap(group -> group.members().stream().skip(index).limit(1))
                .toList();
    }

    /** The lane that hears {@code remote} from now on. */
    int assign(InetSocketAddress remote, int preferred) {
        return groups.stream()
                .filter(group -> sameFamily(group.members().getFirst(), remote))
                .findFirst()
                .map(group -> group.assign(remote, preferred))
                .orElse(0);
    }

    void close() {
        groups.forEach(UdpGroup::close);
    }
}
