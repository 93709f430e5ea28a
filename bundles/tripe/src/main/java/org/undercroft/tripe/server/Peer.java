package org.undercroft.tripe.server;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tunnel.Link;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.core.Trace;
import org.undercroft.tripe.exchange.KeyExchange;
import org.undercroft.tripe.exchange.Knocker;
import org.undercroft.tripe.exchange.Trouble;
import org.undercroft.tripe.keys.KeyPair;

/** One peer, as the server's thread sees it: its key exchange, pings and keepalives, around its {@link Circuit}. */
public final class Peer {
    private static final int UDP_HEADER = 8;
    private static final int USUAL_MTU = 1420;
    private static final int IPV6_MINIMUM_MTU = 1280;

    private final PeerSpec spec;
    private final Context context;
    private final Events events;
    private final Pings pings;
    private final KeyExchange exchange;
    private final Timers.Timer keepalive;

    /** All that a lane's thread may change is reached through {@link #circuit()}. */
    private final Circuit unborrowed;

    private boolean broughtUp;
    private boolean stopped;

    Peer(PeerSpec spec, KeyPair keys, Tunnel tunnel, Lane lane, Context context) {
        this.spec = spec;
        this.context = context;
        events = context.events();
        unborrowed = new Circuit(spec, tunnel, lane, this::renewWornKeys, context);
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
        return unborrowed.address();
    }

    public String interfaceName() {
        return unborrowed.interfaceName();
    }

    /** Like {@link #statistics} and {@link #sources}, it is good only until the present task ends. */
    public Optional<Link> link() {
        return circuit().tunnel.link();
    }

    public Statistics statistics() {
        return circuit().statistics;
    }

    public SourceFilter sources() {
        return circuit().sources;
    }

    public KeyExchange exchange() {
        return exchange;
    }

    public Pings pings() {
        return pings;
    }

    /** Whether there are keys to send traffic under. */
    public boolean hasKeys() {
        return circuit().hasKeys();
    }

    /** The largest packet that fits, once wrapped, in what the kernel believes of the path. */
    public int largestPacket() throws IOException {
        int ipHeader = address().getAddress() instanceof Inet6Address ? 40 : 20;
        return circuit().network().pathMtu(address())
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
        events.note("NEWIFNAME", name(), interfaceName(), name);
        circuit().renameInterface(name);
    }

    public void greet(byte[] token) {
        transmit(Message.GREET.with(token));
    }

    /** Borrows the peer's lane until the present task ends. */
    Circuit circuit() {
        unborrowed.network().borrow();
        return unborrowed;
    }

    /** What has gone wrong since the last exchange finished. */
    Set<Trouble> troubles() {
        noticeTraffic();
        return exchange.troubles();
    }

    void start() {
        if (!spec.flags().contains(PeerSpec.Flag.CORK)) {
            exchange.start();
        }
        startKeepalives();
    }

    /** What has changed since the peer was added. Its keysets must not be used again. */
    Parcel save() {
        Circuit circuit = circuit();
        return new Parcel()
                .with("interface", interfaceName())
                .with("local", circuit.local())
                .with("brought-up", broughtUp)
                .with("corked", exchange.corked())
                .with("statistics", circuit.statistics.save())
                .with("sources", circuit.sources.save())
                .withAll("keysets", circuit.keysets.save(exchange.keys().suite().bulk()));
    }

    /** In place of {@link #start}. Traffic flows under the saved keys, and an exchange starts after {@code delay}. */
    void resume(Parcel saved, Duration delay) {
        Circuit circuit = circuit();
        circuit.renameInterface(saved.text("interface"));
        circuit.heardOn(saved.find("local", InetAddress.class));
        circuit.statistics.restore(saved.part("statistics"));
        circuit.sources.restore(saved.part("sources"));
        circuit.keysets.restore(saved.parts("keysets"), exchange.keys().suite().bulk(), context.random());
        broughtUp = saved.flag("brought-up");
        if (!saved.flag("corked")) {
            exchange.startAfter(delay);
        }
        startKeepalives();
    }

    /** {@code keys} are the present ones, with their algorithms looked up afresh. */
    void reimplement(KeyPair keys) {
        circuit().keysets.reimplement(keys.suite().bulk(), context.random());
        exchange.reimplement(keys);
    }

    void stop(boolean sayGoodbye) {
        stopped = true;
        if (sayGoodbye && hasKeys()) {
            circuit().sendSealed(Message.BYE, new byte[0], 0, 0);
        }
        exchange.stop();
        keepalive.cancel();
        pings.abandon();
        circuit().leaveLane();
        circuit().tunnel.close();
        circuit().keysets.wipe();
    }

    void moveTo(InetSocketAddress changed, Lane lane) {
        lane.network.borrow();
        try {
            circuit().moveTo(changed, lane);
        } catch (IOException e) {
            events.warn("TUN", interfaceName(), "read-error", e);
        }
        events.note("NEWADDR", name(), changed);
    }

    void receiveExchange(Message type, byte[] body, @Nullable InetAddress ours) {
        noticeTraffic();
        KeyExchange.Result result = exchange.receive(type, body, datagram -> sendExchange(datagram, ours));
        if (result == KeyExchange.Result.REJECTED) {
            statistics().reject();
            return;
        }
        statistics().exchange.in().add(1 + body.length);
        if (result == KeyExchange.Result.AUTHENTIC || !hasKeys()) {
            circuit().heardOn(ours);
        }
    }

    void transmit(byte[] datagram) {
        circuit().transmit(datagram, circuit().local());
    }

    /** Counts a bad datagram, and warns of it. */
    void reject(String... reason) {
        statistics().reject();
        events.complain("PEER", name(), List.of(reason));
    }

    private void sendExchange(byte[] datagram, @Nullable InetAddress ours) {
        statistics().exchange.out().add(datagram.length);
        circuit().transmit(datagram, ours);
    }

    /** The lane asked some time ago, so it may have been answered already. */
    private void renewWornKeys() {
        if (!stopped && !exchange.underWay() && !exchange.corked() && circuit().needsKeys()) {
            exchange.request();
        }
    }

    private void noticeTraffic() {
        if (circuit().takeDecrypted()) {
            exchange.trafficFlows();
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

    private void startKeepalives() {
        if (spec.keepalive().isPositive()) {
            keepalive.set(spec.keepalive());
        }
    }

    private void keepAlive() {
        Duration left = spec.keepalive().minus(statistics().sinceSent());
        if (left.isPositive()) {
            keepalive.set(left);
            return;
        }
        if (!exchange.corked()) {
            transmit(Message.NOP.with());
        }
        keepalive.set(spec.keepalive());
    }

    private final class ExchangeOwner implements KeyExchange.Owner {
        @Override
        public String name() {
            return spec.name();
        }

        @Override
        public void send(byte[] datagram) {
            sendExchange(datagram, circuit().local());
        }

        @Override
        public void reserveKeysets() {
            circuit();
        }

        @Override
        public void committed(Keyset keyset) {
            events.trace(Trace.KEYSET, "new keyset for", name());
            circuit().keysets.add(keyset, circuit().network().now());
        }

        @Override
        public void finished(Duration roundTrip) {
            statistics().exchanged();
            statistics().measured(roundTrip);
        }
    }
}
