package org.undercroft.conntrack;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.Optional;

/** The host's routing table. */
interface Routes {
    /** The address that a packet to {@code remote} would come from; empty if there is no route. */
    Optional<InetAddress> sourceFor(InetAddress remote);

    /** Connecting a UDP socket makes the kernel choose a route, and sends nothing. */
    static Optional<InetAddress> askKernel(InetAddress remote) {
        try (DatagramChannel probe = DatagramChannel.open()) {
            probe.connect(new InetSocketAddress(remote, 1));
            return Optional.of(((InetSocketAddress) probe.getLocalAddress()).getAddress())
                    .filter(source -> !source.isAnyLocalAddress());
        } catch (IOException | UnsupportedAddressTypeException _) {
            return Optional.empty();
        }
    }
}
