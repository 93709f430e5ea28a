package org.undercroft.socks.config;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.List;
import org.undercroft.api.CroftException;
import org.undercroft.support.Problems;

/** This host's network interfaces, as they are now. */
final class Interfaces {
    private Interfaces() {}

    /** The addresses of an interface or an alias, the primary one first. None if there is no such interface. */
    static List<InetAddress> addressesOf(String name) {
        try {
            NetworkInterface found = NetworkInterface.getByName(name);
            return found == null ? List.of() : found.inetAddresses().toList().reversed();
        } catch (SocketException e) {
            throw cannotList(e);
        }
    }

    static boolean have(InetAddress address) {
        try {
            return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            throw cannotList(e);
        }
    }

    private static CroftException cannotList(SocketException cause) {
        return new CroftException("cannot list the network interfaces: " + Problems.describe(cause), cause);
    }
}
