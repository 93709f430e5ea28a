package org.undercroft.tripe.server;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tunnel.Link;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.bulk.Keysets;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.exchange.KeyExchange;
import org.undercroft.tripe.exchange.Knocker;
import org.undercroft.tripe.keys.KeyPair;

/** One peer: its address, keys and tunnel, and the traffic between them. */
public final class Peer {
    private static final int UDP_HEADER = 8;
    /** More than any transform adds to a packet, or needs after it. */
    private static final int MOST_OVERHEAD = 1024;

    private static final int USUAL_MTU = 1420;
    private static final int IPV6_MINIMUM_MTU = 1280;

    private final PeerSpec spec;
    private final Tunnel tunnel;
    private final Network network;
    private final Buffers buffers;
    private final Context context;
    private final Events events;
    private final Keysets keysets = new Keysets();
    private final SourceFilter sources = new SourceFilter();
    private final Statistics statistics;
    private final Pings pings;
    private final KeyExchange exchange;
    private final Timers.Timer keepalive;
    private InetSocketAddress address;
    /** The address of ours that the peer last used for something authentic. */
    private @Nullable InetAddress local;

    private String interfaceName;
    private boolean broughtUp;

    Peer(PeerSpec spec, KeyPair keys, Tunnel tunnel, Network network, Buffers buffers, Context context) {
        this.spec = spec;
        this.tunnel = tunnel;
        this.network = network;
        this.buffers = buffers;
        this.context = context;
        events = context.events();
        address = spec.address();
        interfaceName = tunnel.interfaceName();
        statistics = new Statistics(context.timers());
        pings = new Pings(this, context);
        Knocker knocker = spec.knock() == null ? null : new Knocker(spec.knock(), context);
        exchange = new KeyExchange(new ExchangeOwner(), keys, knocker, context);
        keepalive = context.timers().timer(this::keepAlive);
    }

    public String name() {
        return spec.name();
    }

    public PeerSpec spec() {
        return spec;
    }

    public InetSocketAddress address() {
        return address;
    }

    public String interfaceName() {
        return interfaceName;
    }

    public Optional<Link> link() {
        return tunnel.link();
    }

    public Statistics statistics() {
        return statistics;
    }

    public SourceFilter sources() {
        return sources;
    }

    public KeyExchange exchange() {
        return exchange;
    }

    public Pings pings() {
        return pings;
    }

    /** Whether there are keys to send traffic under. */
    public boolean hasKeys() {
        return keysets.forSending(Packets.MAX_LENGTH) != null;
    }

    /** The largest packet that fits, once wrapped, in what the kernel believes of the path. */
    public int largestPacket() throws IOException {
        int ipHeader = address.getAddress() instanceof Inet6Address ? 40 : 20;
        return network.pathMtu(address)
                - ipHeader
                - UDP_HEADER
                - 1
                - exchange.keys().suite().bulk().overhead();
    }

    /** Without {@code mtu}, the first call chooses one that fits the path, and later calls keep it. */
    public void bringUp(Link link, Optional<Integer> mtu) throws IOException {
        link.bringUp(mtu.isPresent() ? mtu.get() : broughtUp ? link.mtu() : suitableMtu());
        broughtUp = true;
    }

    /** Records that someone has renamed the interface. */
    public void renameInterface(String name) {
        events.note("NEWIFNAME", name(), interfaceName, name);
        interfaceName = name;
    }

    public void greet(byte[] token) {
        transmit(Message.GREET.with(token));
    }

    void start() {
        if (!spec.flags().contains(PeerSpec.Flag.CORK)) {
            exchange.start();
        }
        if (spec.keepalive().isPositive()) {
            keepalive.set(spec.keepalive());
        }
    }

    void stop(boolean sayGoodbye) {
        if (sayGoodbye && hasKeys()) {
            sendSealed(Message.BYE, new byte[0], 0, 0);
        }
        exchange.stop();
        keepalive.cancel();
        pings.abandon();
        network.forget(tunnel);
        tunnel.close();
    }

    void moveTo(InetSocketAddress changed) {
        address = changed;
        local = null;
        events.note("NEWADDR", name(), changed);
    }

    void heardOn(@Nullable InetAddress ours) {
        local = ours;
    }

    Keysets keysets() {
        return keysets;
    }

    /** Encrypts and sends what the host has put into the tunnel. */
    void readTunnel() {
        Packets batch = buffers.fromTunnel;
        batch.clear();
        try {
            tunnel.read(batch);
        } catch (IOException e) {
            events.warn("TUN", interfaceName, "read-error", e);
            network.forget(tunnel);
        }
        traceBatch("read", batch);
        // A failure must not leave one peer's datagrams for the next to send.
        buffers.toNetwork.clear();
        for (int i = 0; i < batch.count(); i++) {
            if (seal(Message.PACKET, batch.bytes(), batch.offset(i), batch.length(i))) {
                statistics.ip.out().add(batch.length(i));
            }
        }
        transmitSealed();
    }

    void writeTunnel(Packets batch) {
        traceBatch("writing", batch);
        try {
            tunnel.write(batch);
        } catch (IOException e) {
            events.complain("TUN", interfaceName, "write-error", e);
        }
    }

    void receiveExchange(Message type, byte[] body, @Nullable InetAddress ours) {
        KeyExchange.Result result = exchange.receive(type, body, datagram -> {
            statistics.exchange.out().add(datagram.length);
            answer(datagram, ours);
        });
        if (result == KeyExchange.Result.REJECTED) {
            statistics.reject();
            return;
        }
        statistics.exchange.in().add(1 + body.length);
        if (result == KeyExchange.Result.AUTHENTIC || !hasKeys()) {
            local = ours;
        }
    }

    /** Returns false if there are no keys to send under. */
    boolean sendSealed(Message type, byte[] plain, int offset, int length) {
        boolean sealed = seal(type, plain, offset, length);
        transmitSealed();
        return sealed;
    }

    void transmit(byte[] datagram) {
        transmit(datagram, local);
    }

    /** Sends from the address that the question came to. */
    void answer(byte[] datagram, @Nullable InetAddress ours) {
        transmit(datagram, ours);
    }

    /** Counts a bad datagram, and warns of it. */
    void reject(String... reason) {
        statistics.reject();
        events.complain("PEER", name(), List.of(reason));
    }

    /** Adds a datagram to those that {@link #transmitSealed} will send, if there are keys to send under. */
    private boolean seal(Message type, byte[] plain, int offset, int length) {
        Packets sealed = buffers.toNetwork;
        if (sealed.room() < length + MOST_OVERHEAD) {
            transmitSealed();
        }
        Keyset keyset = keysets.forSending(length);
        if (keyset != null) {
            sealed.bytes()[sealed.end()] = (byte) type.code();
            sealed.add(1 + keyset.seal(type, plain, offset, length, sealed.bytes(), sealed.end() + 1));
        }
        if (keyset == null || keyset.worn()) {
            exchange.request();
        }
        return keyset != null;
    }

    private void transmitSealed() {
        Packets sealed = buffers.toNetwork;
        try {
            if (sealed.count() > 0 && sendFrom(local, from -> network.send(sealed, address, from))) {
                for (int i = 0; i < sealed.count(); i++) {
                    recordSent(sealed.bytes()[sealed.offset(i)], sealed.length(i));
                }
            }
        } finally {
            sealed.clear();
        }
    }

    private void transmit(byte[] datagram, @Nullable InetAddress ours) {
        if (sendFrom(ours, from -> network.send(datagram, datagram.length, address, from))) {
            recordSent(datagram[0], datagram.length);
        }
    }

    private boolean sendFrom(@Nullable InetAddress ours, Sending sending) {
        try {
            sending.from(ours);
            return true;
        } catch (IOException e) {
            if (ours == null) {
                events.complain("PEER", name(), "socket-write-error", e);
                return false;
            }
            // That address may no longer be ours.
            local = null;
            return sendFrom(null, sending);
        }
    }

    private void recordSent(byte type, int length) {
        statistics.sent(length);
        if (events.tracing(Trace.PACKET)) {
            events.trace(Trace.PACKET, "sent", Message.of(type).orElseThrow().label(), length, "to", address);
        }
    }

    private int suitableMtu() {
        try {
            return Math.clamp(largestPacket(), IPV6_MINIMUM_MTU, USUAL_MTU);
        } catch (IOException _) {
            // There is no route to the peer yet.
            return USUAL_MTU;
        }
    }

    private void keepAlive() {
        Duration left = spec.keepalive().minus(statistics.sinceSent());
        if (left.isPositive()) {
            keepalive.set(left);
            return;
        }
        if (!exchange.corked()) {
            transmit(Message.NOP.with());
        }
        keepalive.set(spec.keepalive());
    }

    private void traceBatch(String action, Packets batch) {
        if (events.tracing(Trace.TUNNEL)) {
            events.trace(Trace.TUNNEL, action, batch.count(), "packets,", batch.end(), "bytes, on", interfaceName);
        }
    }

    private interface Sending {
        void from(@Nullable InetAddress ours) throws IOException;
    }

    private final class ExchangeOwner implements KeyExchange.Owner {
        @Override
        public String name() {
            return spec.name();
        }

        @Override
        public void send(byte[] datagram) {
            statistics.exchange.out().add(datagram.length);
            transmit(datagram);
        }

        @Override
        public void committed(Keyset keyset) {
            context.events().trace(Trace.KEYSET, "new keyset for", name());
            keysets.add(keyset);
        }

        @Override
        public void finished(Duration roundTrip) {
            statistics.exchanged();
            statistics.measured(roundTrip);
        }
    }
}
