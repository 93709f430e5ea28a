package org.undercroft.tunnels;

import java.util.OptionalInt;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;

/** Tunnels that lead nowhere, for peers that only exchange keys and pings. It needs no privileges. */
@Component(immediate = true, property = TunnelDriver.NAME + "=null")
public final class NullDriver implements TunnelDriver {
    @Override
    public String name() {
        return "null";
    }

    @Override
    public Tunnel open(String peer) {
        return new Nowhere();
    }

    private static final class Nowhere implements Tunnel {
        @Override
        public String interfaceName() {
            return "null";
        }

        @Override
        public OptionalInt descriptor() {
            return OptionalInt.empty();
        }

        @Override
        public void read(Packets into) {}

        @Override
        public void write(Packets batch) {}

        @Override
        public void close() {}
    }
}
