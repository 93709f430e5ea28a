package org.undercroft.socks.rules;

/** A rule's {@code from} or {@code to}. */
public record Scope(Hosts hosts, Ports ports) {
    boolean covers(Party party, Inquiry inquiry) {
        return ports.include(party.port()) && hosts.include(party, inquiry);
    }

    /** Whether {@code party} is a name that an upstream proxy could resolve to one of these addresses. */
    boolean mayCover(Party party) {
        return !party.isResolved()
                && ports.include(party.port())
                && (hosts instanceof Hosts.Subnet || hosts instanceof Hosts.Interface);
    }

    public boolean contains(Scope other) {
        return ports.contain(other.ports) && hosts.contain(other.hosts);
    }
}
