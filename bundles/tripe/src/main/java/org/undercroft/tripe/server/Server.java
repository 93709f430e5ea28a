package org.undercroft.tripe.server;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.exchange.Doorkeeper;
import org.undercroft.tripe.exchange.Tokens;
import org.undercroft.tripe.keys.Identity;
import org.undercroft.tripe.keys.KeyPair;
import org.undercroft.tripe.keys.KeyStore;

/** Adds and removes peers, and keeps their keys up to date. Its {@link Receiver} handles their datagrams. */
public final class Server {
    public static final int DEFAULT_PORT = 4070;

    private static final Duration HOUSEKEEPING = Duration.ofSeconds(5);

    private final Context context;
    private final Events events;
    private final KeyStore keys;
    private final Lanes lanes;
    private final Peers peers;
    private final Tokens greetings;

    private final Receiver receiver;
    private final Timers.Timer housekeeping;

    public Server(Context context, KeyStore keys, Lanes lanes) {
        this.context = context;
        this.keys = keys;
        this.lanes = lanes;
        events = context.events();
        peers = new Peers(lanes, events);
        greetings = new Tokens(context);
        receiver = new Receiver(peers, new Doorkeeper(keys, context), greetings, peer -> kill(peer, false), context);
        housekeeping = context.timers().timer(this::keepHouse).set(HOUSEKEEPING);
    }

    public Context context() {
        return context;
    }

    public KeyStore keys() {
        return keys;
    }

    public Peers peers() {
        return peers;
    }

    /** The issuer of the tokens that greetings carry. */
    public Tokens greetings() {
        return greetings;
    }

    public Receiver receiver() {
        return receiver;
    }

    /** Throws an {@link AdminFailure} if the peer cannot be made. */
    public Peer add(PeerSpec spec) {
        peers.checkFree(spec);
        reload();
        Peer peer;
        try {
            KeyPair pair = keysFor(spec);
            peer = open(spec, pair);
        } catch (AdminFailure cause) {
            events.warn(cause.tokens());
            throw new AdminFailure(Problems.describe(cause), "peer-create-fail", spec.name());
        }
        peers.add(peer);
        events.trace(Trace.PEER, "added", spec.name());
        events.note("ADD", spec.name(), peer.interfaceName(), spec.address());
        peer.start();
        return peer;
    }

    public void kill(Peer peer, boolean sayGoodbye) {
        peers.remove(peer);
        peer.stop(sayGoodbye);
        events.trace(Trace.PEER, "removed", peer.name());
        events.note("KILL", peer.name());
    }

    /** Picks up whatever has changed in the keyrings. */
    public void reload() {
        if (keys.refresh()) {
            peers.all().forEach(this::offerNewKeys);
        }
    }

    /** Moves to the algorithms that are registered now, so that replaced ones can be unloaded. Traffic does not stop. */
    public void reimplement(Algorithms algorithms) {
        try {
            keys.reimplement(algorithms);
            for (Peer peer : peers.all()) {
                KeyPair old = peer.exchange().keys();
                peer.reimplement(new KeyPair(
                        keys.asPrivate(old.ours().key()),
                        keys.asPublic(old.theirs().key())));
            }
        } catch (CroftException e) {
            events.trace(Trace.KEYS, "keeping the old algorithms:", Problems.describe(e));
        }
    }

    /** Makes a peer around an open tunnel, and puts it in a lane. */
    Peer attach(PeerSpec spec, KeyPair pair, Tunnel tunnel) throws IOException {
        Peer peer = new Peer(spec, pair, tunnel, lanes.laneFor(spec.address()), context);
        peer.circuit().joinLane();
        return peer;
    }

    /** Wipes our copies of the keys that have been saved for a successor. */
    public void forgetKeys() {
        peers.all().forEach(peer -> peer.circuit().keysets.wipe());
    }

    /** Says goodbye to every peer. */
    public void stop() {
        housekeeping.cancel();
        peers.all().forEach(peer -> kill(peer, true));
    }

    private KeyPair keysFor(PeerSpec spec) {
        KeyPair pair = new KeyPair(keys.privateKey(spec.privateTag()), keys.publicKey(spec.publicTag()));
        if (!pair.compatible()) {
            String ours = pair.ours().key().name();
            throw new AdminFailure(
                    "the algorithms of our key '%s' and the peer's key '%s' differ (%s); make both with the same attributes"
                            .formatted(
                                    ours,
                                    spec.publicTag(),
                                    String.join(
                                            ", ",
                                            pair.suite()
                                                    .differencesFrom(
                                                            pair.theirs().suite()))),
                    "KX",
                    spec.name(),
                    "group-mismatch",
                    "local-private-key",
                    ours,
                    "peer-public-key",
                    spec.publicTag());
        }
        return pair;
    }

    private Peer open(PeerSpec spec, KeyPair pair) {
        try {
            Tunnel tunnel = spec.driver().open(spec.name());
            try {
                return attach(spec, pair, tunnel);
            } catch (IOException e) {
                tunnel.close();
                throw e;
            }
        } catch (IOException e) {
            throw new AdminFailure(
                    Problems.describe(e),
                    Events.tokens("TUN", "-", spec.driver().name(), "open-error", e));
        }
    }

    /** Takes both new keys if they suit each other, or else whichever one suits its old partner. */
    private void offerNewKeys(Peer peer) {
        KeyPair old = peer.exchange().keys();
        Identity ours = orOld(() -> keys.privateKey(peer.spec().privateTag()), old.ours());
        Identity theirs = orOld(() -> keys.publicKey(peer.spec().publicTag()), old.theirs());
        KeyPair latest = new KeyPair(ours, theirs);
        if (latest.equals(old)) {
            return;
        }
        if (!latest.compatible()) {
            events.warn(keys.mismatchWarning(peer.spec().publicTag()));
        }
        Stream.of(latest, new KeyPair(old.ours(), theirs), new KeyPair(ours, old.theirs()))
                .filter(pair -> !pair.equals(old) && pair.compatible())
                .findFirst()
                .ifPresent(pair -> {
                    events.trace(Trace.KEYS, "new keys for", peer.name());
                    peer.exchange().adopt(pair);
                });
    }

    private Identity orOld(Supplier<Identity> latest, Identity old) {
        try {
            return latest.get();
        } catch (AdminFailure e) {
            events.warn(e.tokens());
            return old;
        }
    }

    private void keepHouse() {
        housekeeping.set(HOUSEKEEPING);
        reload();
        for (Peer peer : peers.all()) {
            if (peer.circuit().keysets.discardExpired(context.timers().now())) {
                events.trace(Trace.KEYSET, "a keyset expired for", peer.name());
            }
        }
    }
}
