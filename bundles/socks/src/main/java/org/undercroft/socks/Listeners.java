package org.undercroft.socks;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.socks.config.Place;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.session.Context;
import org.undercroft.socks.session.Negotiation;
import org.undercroft.support.Problems;

/** The listening sockets of one server. For one thread at a time. */
final class Listeners {
    /** TCP_QUICKACK off. A greeting is answered at once, so its acknowledgement needs no packet of its own. */
    private static final SocketSetting ACK_WITH_REPLY = new SocketSetting(6, 12, 0);

    private final Network network;
    private final Map<InetSocketAddress, Listener> open = new LinkedHashMap<>();

    Listeners(Network network) {
        this.network = network;
    }

    Set<InetSocketAddress> addresses() {
        return Set.copyOf(open.keySet());
    }

    /** Listens on just the {@code wanted} addresses. After a failure, some of the old ones may have been closed. */
    void moveTo(Map<InetSocketAddress, Place> wanted, Terms terms) {
        wanted.forEach((address, place) -> {
            try {
                Listener listener = open.get(address);
                if (listener == null) {
                    // Moving to or from the wildcard address needs the port back first.
                    closeWhere(old -> !wanted.containsKey(old) && old.getPort() == address.getPort());
                    listener = network.listen(address);
                    open.put(address, listener);
                    listener.set(ACK_WITH_REPLY);
                }
                for (SocketSetting setting : terms.settings(SocketOption.Side.INTERNAL, "tcp", address.getAddress())) {
                    listener.set(setting);
                }
            } catch (IOException e) {
                throw place.error(Problems.describe(e));
            }
        });
        closeWhere(old -> !wanted.containsKey(old));
    }

    void serve(Context context) {
        for (Listener listener : open.values()) {
            listener.accept(Listener.UNLIMITED, client -> Negotiation.begin(context, client));
        }
    }

    /** Forgets every listener, and returns them for the caller to give up. */
    List<Listener> surrender() {
        List<Listener> all = List.copyOf(open.values());
        open.clear();
        return all;
    }

    private void closeWhere(Predicate<InetSocketAddress> unwanted) {
        for (InetSocketAddress address : addresses()) {
            if (unwanted.test(address)) {
                Objects.requireNonNull(open.remove(address)).close();
            }
        }
    }
}
