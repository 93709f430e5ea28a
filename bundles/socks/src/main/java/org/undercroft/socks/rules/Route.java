package org.undercroft.socks.rules;

import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.Set;
import org.undercroft.support.Addresses;

/**
 * A way to reach some targets. A {@code route} that names several protocols makes one of these for each.
 *
 * @param proxy unresolved if it is a name; empty if the route is direct
 * @param anonymous whether a SOCKS 5 proxy is offered the method {@code none}
 * @param forwardsLogin whether it is offered the client's own name and password
 */
public record Route(
        int line,
        Scope from,
        Scope to,
        Set<Operation> operations,
        Protocol protocol,
        Optional<InetSocketAddress> proxy,
        boolean anonymous,
        boolean forwardsLogin) {

    /** In the order in which routes are tried. */
    public enum Protocol {
        DIRECT,
        SOCKS_V4,
        SOCKS_V5,
        HTTP
    }

    /** Whether this is for {@code operation} by {@code client}, to some target. Proxies are asked only to connect. */
    public boolean serves(Operation operation, Party client, Inquiry inquiry) {
        return (proxy.isEmpty() || operation == Operation.CONNECT)
                && operations.contains(operation)
                && from.covers(client, inquiry);
    }

    public boolean reaches(Party target, Inquiry inquiry) {
        return !(protocol == Protocol.SOCKS_V4 && target.address() instanceof Inet6Address)
                && to.covers(target, inquiry);
    }

    /** Such as "route (line 7) via 192.0.2.1:1080". */
    public String title() {
        return "route (line %d) via %s"
                .formatted(line, proxy.map(Addresses::show).orElse("direct"));
    }
}
