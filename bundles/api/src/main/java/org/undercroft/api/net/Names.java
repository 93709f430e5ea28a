package org.undercroft.api.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The system's name service. Its methods block. */
@ProviderType
public interface Names {
    /** The addresses of {@code host}, best first, with IPv4-mapped ones as IPv4. Empty if the lookup fails. */
    List<InetAddress> addressesOf(String host);

    /** The name of {@code address}, if it has one that resolves back to it. */
    Optional<String> nameOf(InetAddress address);

    /** Whether {@code address} has a name at all, even one that does not resolve back to it. */
    default boolean hasName(InetAddress address) {
        return nameOf(address).isPresent();
    }

    /**
     * The user at the far end of a TCP connection, as that host's ident service (RFC 1413) says within {@code patience}.
     * The host may lie. The name is at most 512 printable ASCII characters. A stand-in for the system's service knows
     * no users unless it says otherwise.
     */
    default Optional<String> userOf(InetSocketAddress local, InetSocketAddress remote, Duration patience) {
        return Optional.empty();
    }
}
