package org.undercroft.socks.policy;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.rules.Route;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Verdict;

/** What becomes of a connection or datagram that a client wants to send somewhere. */
public sealed interface Admission {
    /** The ways that passed, to be tried in order. Nothing else may be connected to. */
    record Granted(List<Way> ways) implements Admission {}

    /** Each of the target's addresses was blocked; this is the first. */
    record Blocked(Verdict verdict) implements Admission {}

    /** Refused whatever the rules say. {@code verdict} is there if they passed it. */
    record Impossible(Reply reply, String reason, Optional<Verdict> verdict) implements Admission {}

    /**
     * One way to the target.
     *
     * @param target after any redirection; unresolved only for a proxy to resolve
     * @param route empty if the configuration has none
     * @param firstHop the target, or the route's proxy; resolved
     */
    record Way(
            Verdict verdict,
            Terms terms,
            InetSocketAddress target,
            Optional<Route> route,
            InetSocketAddress firstHop) {}
}
