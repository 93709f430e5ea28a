package org.undercroft.socks.rules;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the server's own connections and datagrams leave from.
 *
 * @param samePort whether to try the client's own port first
 */
public record Egress(List<InetAddress> addresses, Rotation rotation, boolean samePort) {
    private static final int PORTS_TO_TRY = 64;

    /** How one of several addresses is chosen. */
    public enum Rotation {
        NONE,
        ROUTE,
        SAME_SAME
    }

    public boolean reaches(InetAddress target) {
        return firstLike(target) != null;
    }

    /** The address for {@code target}, if there is one of its family, for a client that came to {@code arrival}. */
    public Optional<InetAddress> addressFor(InetAddress target, InetAddress arrival) {
        InetAddress preferred = switch (rotation) {
            case NONE -> null;
            case ROUTE -> kernelsChoice(target);
            case SAME_SAME -> arrival;
        };
        boolean usable = preferred != null && areAlike(preferred, target) && addresses.contains(preferred);
        return Optional.ofNullable(usable ? preferred : firstLike(target));
    }

    /**
     * The addresses and ports to try for {@code target}, in order; none if its family cannot be reached.
     *
     * @param clientsPort to be tried first, unless it is zero
     */
    public List<InetSocketAddress> sourcesFor(InetAddress target, InetAddress arrival, int clientsPort, Terms terms) {
        Optional<InetAddress> address =
                terms.source().flatMap(Terms.Source::address).or(() -> addressFor(target, arrival));
        if (address.isEmpty() || !areAlike(address.get(), target)) {
            return List.of();
        }
        Ports ports = terms.source().map(Terms.Source::ports).orElse(Ports.ALL);
        return clientsPort != 0 && ports.equals(Ports.ALL)
                ? List.of(new InetSocketAddress(address.get(), clientsPort), new InetSocketAddress(address.get(), 0))
                : ports.toTry(address.get(), PORTS_TO_TRY);
    }

    private @Nullable InetAddress firstLike(InetAddress target) {
        for (InetAddress address : addresses) {
            if (areAlike(address, target)) {
                return address;
            }
        }
        return null;
    }

    private static boolean areAlike(InetAddress one, InetAddress other) {
        return (one instanceof Inet4Address) == (other instanceof Inet4Address);
    }

    /** Connecting a UDP socket consults the routing table, and neither blocks nor sends anything. */
    private static @Nullable InetAddress kernelsChoice(InetAddress target) {
        try (DatagramChannel probe = DatagramChannel.open()) {
            return probe.connect(new InetSocketAddress(target, Ports.HIGHEST))
                    .socket()
                    .getLocalAddress();
        } catch (IOException _) {
            // There is no route, which the real attempt will report.
            return null;
        }
    }
}
