package org.undercroft.socks.rules;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.Set;

/**
 * One {@code pass} or {@code block}.
 *
 * @param line where it begins in its file
 * @param name made from its conditions, so that it stays the same when the rule moves or its limits change
 * @param operations what it applies to; none, for a client rule
 * @param versions the versions of SOCKS that it applies to
 * @param offer for a client rule, the methods that its clients may negotiate
 * @param libwrap a line to carry out when it matches
 * @param logged what it asks to have logged
 */
public record Rule(
        int line,
        String name,
        boolean client,
        boolean passes,
        Scope from,
        Scope to,
        Set<Operation> operations,
        Set<Integer> versions,
        Who who,
        Offer offer,
        Terms terms,
        Optional<Limits> limits,
        Optional<String> libwrap,
        Set<Event> logged) {

    /** What {@code log:} can ask for. */
    public enum Event {
        CONNECT,
        DISCONNECT,
        ERROR,
        IOOP,
        DATA
    }

    /** Whom the client is told that a reply is from. In a rule for replies alone, {@code redirect from:} changes it. */
    public InetSocketAddress apparentSender(InetSocketAddress sender) {
        return terms.source()
                .filter(_ -> operations.stream().allMatch(Operation::isReply))
                .map(source -> new InetSocketAddress(
                        source.address().orElse(sender.getAddress()),
                        source.ports().include(sender.getPort())
                                ? sender.getPort()
                                : source.ports().first()))
                .orElse(sender);
    }

    /** Such as "socks pass (line 7)". */
    public String title() {
        return (client ? "client " : "socks ") + (passes ? "pass" : "block") + " (line " + line + ")";
    }
}
