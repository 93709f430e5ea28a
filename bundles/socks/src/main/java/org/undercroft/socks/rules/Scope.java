package org.undercroft.socks.rules;

import java.util.function.IntPredicate;
import org.undercroft.api.net.Names;

/** A rule's {@code from} or {@code to}. */
public record Scope(Hosts hosts, IntPredicate ports) {
    boolean covers(Party party, Names names) {
        return ports.test(party.port()) && hosts.include(party, names);
    }
}
