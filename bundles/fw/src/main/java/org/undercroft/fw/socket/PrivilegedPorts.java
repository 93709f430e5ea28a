package org.undercroft.fw.socket;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;

/**
 * Connects from ports below 1024: directly while the process may, and through a {@link PortHelper} once it has given up
 * root. Thread-safe.
 */
public final class PrivilegedPorts {
    static final int HIGHEST = 1023;
    static final int LOWEST = 512;

    private final Set<Route> routes = new LinkedHashSet<>();
    private boolean fixed;
    private volatile @Nullable PortHelper helper;

    /** Call this before giving up root. From then on, only the routes configured so far are possible. */
    public synchronized void separate() throws IOException {
        fixed = true;
        if (!routes.isEmpty()) {
            helper = PortHelper.start(List.copyOf(routes));
        }
    }

    synchronized InetTarget.Dialler dialler(Route route, Duration timeout) {
        if (fixed && !routes.contains(route)) {
            throw new CroftException(
                    "priv-port works only for the targets that had it before fw gave up root; restart fw to add one");
        }
        routes.add(route);
        List<InetSocketAddress> ports = route.sources().stream()
                .flatMap(address -> IntStream.iterate(HIGHEST, port -> port >= LOWEST, port -> port - 1)
                        .mapToObj(port -> new InetSocketAddress(address, port)))
                .toList();
        return (dial, addresses, connected, failed) -> {
            PortHelper root = helper;
            if (root == null) {
                dial.from(ports).tcp(addresses, connected, failed);
            } else {
                dial.within(Duration.ZERO).open(() -> root.connect(route, addresses, timeout), connected, failed);
            }
        };
    }
}
