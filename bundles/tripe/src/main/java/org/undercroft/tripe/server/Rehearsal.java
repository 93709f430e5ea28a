package org.undercroft.tripe.server;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.Set;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.tripe.bulk.KeyDerivation;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.exchange.Doorkeeper;
import org.undercroft.tripe.exchange.Tokens;
import org.undercroft.tripe.keys.KeyPair;
import org.undercroft.tripe.keys.KeyStore;

/**
 * A make-believe peer that sends zeros to itself, along the path that real packets take. It has the algorithms of the
 * main key, but throwaway secrets, and is no part of any server.
 */
public final class Rehearsal {
    private static final String NAME = "rehearsal";
    private static final int SECRET_SIZE = 32;

    private final KeyPair keys;
    private final Network network;
    private final Context context;
    private final Peers peers;
    private final Buffers buffers = new Buffers();
    private final Zeros tunnel = new Zeros();
    private final Receiver receiver;

    public Rehearsal(KeyStore store, Network network, Context context) {
        keys = new KeyPair(store.main(), store.main());
        this.network = network;
        this.context = context;
        peers = new Peers(context.events());
        receiver = new Receiver(peers, new Doorkeeper(store, context), new Tokens(context), buffers, _ -> {}, context);
    }

    public Receiver receiver() {
        return receiver;
    }

    /** Makes the peer, whose {@code address} must lead back to {@link #receiver}. */
    public void begin(InetSocketAddress address) {
        PeerSpec spec = new PeerSpec(NAME, address, tunnel, NAME, null, null, Duration.ZERO, Set.of());
        peers.add(new Peer(spec, keys, tunnel, network, buffers, context));
        rekey();
    }

    /** Code that has been compiled for one unchanging key would be thrown away at the first real exchange. */
    public void rekey() {
        KeyDerivation secret = new KeyDerivation(keys.suite().hash(), NAME, context.randomBytes(SECRET_SIZE));
        Keyset keyset = new Keyset(keys.suite().bulk(), secret, secret, 0, context);
        keyset.activate();
        peers.require(NAME).keysets().add(keyset);
    }

    /** Sends one batch. */
    public void send(int packets, int length) {
        tunnel.packets = packets;
        tunnel.length = length;
        peers.require(NAME).readTunnel();
    }

    private static final class Zeros implements TunnelDriver, Tunnel {
        private int packets;
        private int length;

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public Tunnel open(String peer) {
            return this;
        }

        @Override
        public String interfaceName() {
            return NAME;
        }

        @Override
        public OptionalInt descriptor() {
            return OptionalInt.empty();
        }

        @Override
        public void read(Packets into) {
            for (int i = 0; i < packets; i++) {
                into.add(length);
            }
        }

        @Override
        public void write(Packets batch) {}

        @Override
        public void close() {}
    }
}
