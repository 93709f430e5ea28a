package org.undercroft.socks.rules;

import java.util.List;

/**
 * The addresses and ports of many scopes, laid out flat, so that those which cannot cover a party are passed over at
 * about a nanosecond each. What it lets through has still to be matched in full.
 */
final class Sieve {
    private final long[] bases;
    private final long[] masks;
    private final int[] firstPorts;
    private final int[] lastPorts;

    Sieve(List<Scope> scopes) {
        bases = new long[scopes.size()];
        masks = new long[scopes.size()];
        firstPorts = scopes.stream().mapToInt(scope -> scope.ports().first()).toArray();
        lastPorts = scopes.stream().mapToInt(scope -> scope.ports().last()).toArray();
        for (int i = 0; i < bases.length; i++) {
            if (scopes.get(i).hosts() instanceof Hosts.Subnet subnet) {
                bases[i] = subnet.base().high();
                masks[i] = subnet.highMask();
            }
        }
    }

    /** The index of the first scope from {@code start} that may cover {@code party}, or else the number of scopes. */
    int next(int start, Party party) {
        if (!party.isResolved()) {
            return start;
        }
        long address = party.high();
        int port = party.port();
        for (int i = start; i < bases.length; i++) {
            if (((address ^ bases[i]) & masks[i]) == 0 && port >= firstPorts[i] && port <= lastPorts[i]) {
                return i;
            }
        }
        return bases.length;
    }
}
