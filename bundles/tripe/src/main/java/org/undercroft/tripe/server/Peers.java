package org.undercroft.tripe.server;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.core.Addresses;
import org.undercroft.tripe.core.Events;

/** The peers, by name and by address. No two share either. */
public final class Peers {
    private final SortedMap<String, Peer> byName = new TreeMap<>();
    private final Map<InetSocketAddress, Peer> byAddress = new HashMap<>();
    private final List<Peer> mobile = new ArrayList<>();
    private final Events events;

    private final Lanes lanes;

    Peers(Lanes lanes, Events events) {
        this.lanes = lanes;
        this.events = events;
    }

    /** In order of name. */
    public List<Peer> all() {
        return List.copyOf(byName.values());
    }

    public Optional<Peer> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Peer require(String name) {
        return find(name)
                .orElseThrow(() -> new AdminFailure(
                        "there is no peer '%s'; see tripe:peers".formatted(name), "unknown-peer", name));
    }

    @Nullable
    Peer at(InetSocketAddress address) {
        return byAddress.get(address);
    }

    List<Peer> mobile() {
        return mobile;
    }

    void checkFree(PeerSpec spec) {
        if (byName.containsKey(spec.name())) {
            throw new AdminFailure(
                    "peer '%s' exists; remove it first with tripe:kill".formatted(spec.name()),
                    "peer-exists",
                    spec.name());
        }
        Peer other = at(spec.address());
        if (other != null) {
            throw new AdminFailure(
                    "peer '%s' already has the address %s".formatted(other.name(), Addresses.endpoint(spec.address())),
                    Events.tokens("peer-addr-exists", spec.address()));
        }
    }

    void add(Peer peer) {
        byName.put(peer.name(), peer);
        byAddress.put(peer.address(), peer);
        if (peer.spec().mobile()) {
            mobile.add(peer);
        }
    }

    void remove(Peer peer) {
        byName.remove(peer.name());
        byAddress.remove(peer.address());
        mobile.remove(peer);
    }

    /** Moves a peer that has proved itself at {@code address}. A mobile peer there swaps with it; any other stays. */
    boolean move(Peer peer, InetSocketAddress address) {
        Peer occupant = at(address);
        if (peer.equals(occupant)) {
            return true;
        }
        if (occupant != null && !occupant.spec().mobile()) {
            events.complain("PEER", peer.name(), "address-in-use", address);
            return false;
        }
        InetSocketAddress old = peer.address();
        byAddress.remove(old);
        place(peer, address);
        if (occupant != null) {
            place(occupant, old);
        }
        return true;
    }

    private void place(Peer peer, InetSocketAddress address) {
        byAddress.put(address, peer);
        peer.moveTo(address, lanes.laneFor(address));
    }
}
