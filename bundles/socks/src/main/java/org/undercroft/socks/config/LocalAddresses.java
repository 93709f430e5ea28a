package org.undercroft.socks.config;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;

/** This host's addresses and interfaces, as they are now. */
final class LocalAddresses {
    private LocalAddresses() {}

    /** An address, or those of an interface. IPv6 link-local ones reach nothing beyond the link, and are left out. */
    static List<InetAddress> named(String name, Place place) {
        return Addresses.literal(name).map(List::of).orElseGet(() -> {
            List<InetAddress> addresses = anInterface(name).stream()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> !(address instanceof Inet6Address && address.isLinkLocalAddress()))
                    .toList()
                    .reversed(); // The JDK lists an interface's primary address last.
            if (addresses.isEmpty()) {
                throw place.error("'%.60s' is neither an IP address nor an interface that has one".formatted(name));
            }
            return addresses;
        });
    }

    static boolean isInterface(String name) {
        return anInterface(name).isPresent();
    }

    static boolean isOurs(InetAddress address) {
        try {
            return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            throw cannotList(e);
        }
    }

    private static Optional<NetworkInterface> anInterface(String name) {
        try {
            return Optional.ofNullable(NetworkInterface.getByName(name));
        } catch (SocketException e) {
            throw cannotList(e);
        }
    }

    private static CroftException cannotList(SocketException cause) {
        return new CroftException("cannot list the network interfaces: " + Problems.describe(cause), cause);
    }
}
