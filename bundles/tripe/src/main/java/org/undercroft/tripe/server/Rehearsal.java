package org.undercroft.tripe.server;

import java.io.IOException;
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
import org.undercroft.tripe.keys.Suite;

/**
 * A make-believe peer that sends zeros to itself, along the path that real packets take. It has the algorithms of the
 * main key, but throwaway secrets, and is no part of any server.
 */
public final class Rehearsal {
    private static final String NAME = "rehearsal";
    private static final int SECRET_SIZE = 32;

    private final Suite suite;
    private final Context context;
    private final Zeros tunnel = new Zeros();
    private final Circuit circuit;

    /** {@code address} must lead back to {@code lane}. */
    public Rehearsal(Suite suite, Lane lane, InetSocketAddress address, Context context) throws IOException {
        this.suite = suite;
        this.context = context;
        PeerSpec spec = new PeerSpec(NAME, address, tunnel, NAME, null, null, Duration.ZERO, Set.of());
        circuit = new Circuit(spec, tunnel, lane, () -> {}, context);
        circuit.joinLane();
        rekey();
    }

    /** Code that has been compiled for one unchanging key would be thrown away at the first real exchange. */
    public void rekey() {
        KeyDerivation secret = new KeyDerivation(suite.hash(), NAME, context.randomBytes(SECRET_SIZE));
        Keyset keyset = new Keyset(suite.bulk(), secret, secret, 0, context);
        keyset.activate();
        circuit.keysets.add(keyset, context.timers().now());
    }

    /** Sends one batch. */
    public void send(int packets, int length) {
        tunnel.packets = packets;
        tunnel.length = length;
        circuit.readTunnel();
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
