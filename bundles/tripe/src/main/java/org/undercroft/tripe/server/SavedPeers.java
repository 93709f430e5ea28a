package org.undercroft.tripe.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.key.Key;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.keys.KeyPair;

/** Carries a server's peers across an upgrade. No lane may be running meanwhile, or a nonce could be used twice. */
public final class SavedPeers {
    /** Each peer gets fresh keys afterwards, but not all at once. */
    private static final Duration BETWEEN_EXCHANGES = Duration.ofMillis(5);

    private SavedPeers() {}

    public static Stream<Parcel> of(Server server) {
        return server.peers().all().stream().map(SavedPeers::save);
    }

    /**
     * Sends nothing and closes nothing, so that another version can try if this fails.
     *
     * @return the tunnels of the peers that are left out, because their drivers have gone
     */
    public static List<Tunnel> restore(List<Parcel> saved, Server server, List<TunnelDriver> drivers)
            throws IOException {
        List<Tunnel> orphans = new ArrayList<>();
        Duration delay = Duration.ZERO;
        for (Parcel parcel : saved) {
            PeerSpec spec = specIn(parcel);
            Tunnel tunnel = parcel.get("tunnel", Tunnel.class);
            if (drivers.contains(spec.driver())) {
                KeyPair keys = new KeyPair(
                        server.keys().asPrivate(parcel.get("our-key", Key.class)),
                        server.keys().asPublic(parcel.get("their-key", Key.class)));
                Peer peer = server.attach(spec, keys, tunnel);
                server.peers().add(peer);
                delay = delay.plus(BETWEEN_EXCHANGES);
                peer.resume(parcel, delay);
            } else {
                server.context().events().warn("PEER", spec.name(), "tunnel-driver-gone");
                orphans.add(tunnel);
            }
        }
        return orphans;
    }

    /** Call it before the restored peers send anything: the saved counters are then stale, and must serve nobody else. */
    public static void spendKeys(List<Parcel> saved) {
        saved.forEach(peer -> peer.parts("keysets").forEach(Keyset::spend));
    }

    private static Parcel save(Peer peer) {
        PeerSpec spec = peer.spec();
        KeyPair keys = peer.exchange().keys();
        return peer.save()
                .with("name", spec.name())
                .with("address", peer.address())
                .with("driver", spec.driver())
                .with("tunnel", peer.circuit().tunnel)
                .with("public-tag", spec.publicTag())
                .with("private-tag", spec.privateTag())
                .with("knock", spec.knock())
                .with("keepalive", spec.keepalive())
                .with("flags", spec.flags().stream().map(Enum::name).toList())
                .with("our-key", keys.ours().key())
                .with("their-key", keys.theirs().key());
    }

    private static PeerSpec specIn(Parcel parcel) {
        return new PeerSpec(
                parcel.text("name"),
                parcel.get("address", InetSocketAddress.class),
                parcel.get("driver", TunnelDriver.class),
                parcel.text("public-tag"),
                parcel.find("private-tag", String.class),
                parcel.find("knock", String.class),
                parcel.get("keepalive", Duration.class),
                parcel.list("flags", String.class).stream()
                        .map(PeerSpec.Flag::valueOf)
                        .collect(Collectors.toSet()));
    }
}
