package org.undercroft.socks.rules;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;

/**
 * One end of a connection, as rules see it.
 *
 * @param name what the client called it, if it used a name
 */
public record Party(InetAddress address, int port, Optional<String> name) {
    public static Party at(InetSocketAddress address) {
        return new Party(address.getAddress(), address.getPort(), Optional.empty());
    }

    public InetSocketAddress socketAddress() {
        return new InetSocketAddress(address, port);
    }
}
