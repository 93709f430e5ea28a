package org.undercroft.socks.protocol;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.undercroft.support.Addresses;

/**
 * What a client asks for.
 *
 * @param version 4 or 5
 * @param address unresolved if it is a name
 * @param wantsOwnPort whether it has the flag USECLIENTSPORT, from a draft of SOCKS 5
 */
public record Request(int version, Kind kind, InetSocketAddress address, boolean wantsOwnPort) {
    /**
     * What a client means by the name {@code host}, unless it is malformed. Clients also send addresses as names. Those
     * are made addresses here, so that rules see them as such.
     */
    public static Optional<InetSocketAddress> addressOf(String host, int port) {
        Optional<InetAddress> literal = Addresses.literal(host);
        if (literal.isPresent()) {
            return Optional.of(new InetSocketAddress(literal.get(), port));
        }
        return Addresses.isHostName(host)
                ? Optional.of(InetSocketAddress.createUnresolved(host, port))
                : Optional.empty();
    }

    /** The commands of the protocol. */
    public enum Kind {
        CONNECT,
        BIND,
        UDP_ASSOCIATE
    }
}
