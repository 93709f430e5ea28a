package org.undercroft.fw.socket;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/**
 * Where a connection goes, and the address that it leaves from.
 *
 * @param target unresolved, if it was given by name
 * @param from a wildcard of either family leaves the choice to the system
 */
record Route(InetSocketAddress target, InetAddress from) {
    private static final InetAddress ANY_IPV4 = InetAddress.ofLiteral("0.0.0.0");
    private static final InetAddress ANY_IPV6 = InetAddress.ofLiteral("::");

    /** The addresses to bind: one for each family that can be reached. */
    List<InetAddress> sources() {
        return from.isAnyLocalAddress() ? List.of(ANY_IPV4, ANY_IPV6) : List.of(from);
    }
}
