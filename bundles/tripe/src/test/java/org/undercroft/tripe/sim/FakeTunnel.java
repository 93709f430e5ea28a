package org.undercroft.tripe.sim;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.undercroft.api.tunnel.Link;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.tripe.core.Addresses;

/** A tunnel that a test feeds and reads. It is its own driver and link, so it serves one peer at a time. */
public final class FakeTunnel implements TunnelDriver, Tunnel, Link {
    public final List<byte[]> delivered = new ArrayList<>();
    public final List<String> settings = new ArrayList<>();

    private byte[] waiting = {};
    private Runnable reader = () -> {};
    private int mtu = 1400;

    /** The host sends a packet. */
    public void put(byte[] packet) {
        waiting = packet;
        reader.run();
    }

    void onReadable(Runnable action) {
        reader = action;
    }

    @Override
    public String name() {
        return "fake";
    }

    @Override
    public Tunnel open(String peer) {
        return this;
    }

    @Override
    public String interfaceName() {
        return "fake0";
    }

    @Override
    public OptionalInt descriptor() {
        return OptionalInt.empty();
    }

    @Override
    public void read(Packets into) {
        System.arraycopy(waiting, 0, into.bytes(), into.end(), waiting.length);
        into.add(waiting.length);
    }

    @Override
    public void write(Packets batch) {
        for (int i = 0; i < batch.count(); i++) {
            delivered.add(Arrays.copyOfRange(batch.bytes(), batch.offset(i), batch.offset(i) + batch.length(i)));
        }
    }

    @Override
    public Optional<Link> link() {
        return Optional.of(this);
    }

    @Override
    public int mtu() {
        return mtu;
    }

    @Override
    public void bringUp(int wanted) {
        mtu = wanted;
    }

    @Override
    public void addAddress(InetAddress address, int prefixLength) {
        settings.add("address " + Addresses.host(address) + "/" + prefixLength);
    }

    @Override
    public void addRoute(InetAddress network, int prefixLength) {
        settings.add("route " + Addresses.host(network) + "/" + prefixLength);
    }

    @Override
    public void close() {}
}
