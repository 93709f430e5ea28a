package org.undercroft.socks;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.socks.config.Configuration;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;

/** The listeners of one SOCKS server, kept in step with its configuration. */
final class Server {
    private static final Logger LOG = LoggerFactory.getLogger("socks");

    private final Network network;
    private final Map<InetSocketAddress, Listener> listeners = new LinkedHashMap<>();
    private @Nullable Configuration inForce;
    private boolean stopped;

    Server(Network network) {
        this.network = network;
    }

    /** Serves new clients under {@code next}. If it cannot listen as that says, it goes back to what was in force. */
    synchronized void configure(Configuration next) {
        if (stopped) {
            throw new CroftException("the socks bundle has stopped");
        }
        Set<InetSocketAddress> before = Set.copyOf(listeners.keySet());
        try {
            serve(next);
        } catch (CroftException e) {
            if (inForce == null) {
                closeWhere(_ -> true);
            } else {
                serve(inForce);
            }
            throw e;
        }
        inForce = next;
        for (InetSocketAddress address : listeners.keySet()) {
            if (!before.contains(address)) {
                LOG.info("listening on {}", Addresses.show(address));
            }
        }
    }

    /** Gives up every listener by way of {@code how}, for good. */
    synchronized void stop(Consumer<Listener> how) {
        stopped = true;
        listeners.values().forEach(how);
        listeners.clear();
    }

    private void serve(Configuration configuration) {
        Set<InetSocketAddress> wanted = configuration.internal().keySet();
        configuration.internal().forEach((address, place) -> {
            if (!listeners.containsKey(address)) {
                // Moving to or from the wildcard address needs the port back first.
                closeWhere(old -> !wanted.contains(old) && old.getPort() == address.getPort());
                try {
                    listeners.put(address, network.listen(address));
                } catch (IOException e) {
                    throw place.error(Problems.describe(e));
                }
            }
        });
        closeWhere(old -> !wanted.contains(old));
        for (Listener listener : listeners.values()) {
            listener.accept(Listener.UNLIMITED, client -> new ClientSession(configuration, client).start());
        }
    }

    private void closeWhere(Predicate<InetSocketAddress> unwanted) {
        for (InetSocketAddress address : List.copyOf(listeners.keySet())) {
            if (unwanted.test(address)) {
                Objects.requireNonNull(listeners.remove(address)).close();
            }
        }
    }
}
