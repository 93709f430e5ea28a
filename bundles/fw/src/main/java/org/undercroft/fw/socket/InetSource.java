package org.undercroft.fw.socket;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Set;
import org.undercroft.api.forward.Source;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.support.Addresses;

/** A TCP or UDP port. */
record InetSource(InetSocketAddress address, boolean udp, AccessList access) implements Source.Listening {
    @Override
    public String name() {
        return (udp ? "udp:" : "") + Addresses.show(address);
    }

    @Override
    public Listener listen(Network network) throws IOException {
        Set<Listener.Trait> traits = new HashSet<>();
        if (udp) {
            traits.add(Listener.Trait.UDP);
        }
        if (takesBothFamilies()) {
            traits.add(Listener.Trait.BOTH_FAMILIES);
        }
        return network.listen(address, traits);
    }

    @Override
    public boolean overlaps(Source other) {
        return other instanceof InetSource that
                && udp == that.udp
                && address.getPort() == that.address.getPort()
                && (covers(that) || that.covers(this));
    }

    @Override
    public boolean admits(Connection client) {
        return access.isEmpty() || access.admits(client.remote());
    }

    private boolean covers(InetSource other) {
        return takesBothFamilies()
                || (address.getAddress().isAnyLocalAddress() && other.address.getAddress() instanceof Inet4Address);
    }

    private boolean takesBothFamilies() {
        return address.getAddress() instanceof Inet6Address six && six.isAnyLocalAddress();
    }
}
