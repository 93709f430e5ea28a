package org.undercroft.socks.session;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Datagrams;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.protocol.UdpHeader;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.Ports;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Terms.Timeout;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Problems;

/**
 * Serves UDP ASSOCIATE: the socket that faces the client, for as long as its connection lasts. Datagrams are taken only
 * from the address of that connection, and from one port: the one that the request names, or else the first to send.
 */
final class Association {
    private static final int PORTS_TO_TRY = 1024;

    private final Errand errand;
    private final Client client;
    private final Datagrams socket;
    private final int namedPort;
    private @Nullable UdpTraffic traffic;
    private long activeNanos = System.nanoTime();

    /** A client that names an address other than its own is behind a NAT, which will have changed the port too. */
    private Association(Errand errand, Datagrams socket) {
        this.errand = errand;
        this.client = errand.client();
        this.socket = socket;
        InetSocketAddress named = errand.request().address();
        boolean truthful = !named.isUnresolved()
                && (named.getAddress().isAnyLocalAddress()
                        || named.getAddress().equals(client.party().address()));
        this.namedPort = truthful ? named.getPort() : 0;
    }

    static void start(Errand errand) {
        record Finding(Verdict verdict, boolean routed) {}
        Client client = errand.client();
        int version = errand.request().version();
        Inquiry.ask(
                errand.connection(),
                inquiry -> new Finding(
                        errand.judge()
                                .association(client.party(), client.arrival(), version, client.credentials(), inquiry),
                        errand.configuration().routes().serve(Operation.UDPASSOCIATE, client.party(), inquiry)),
                finding -> {
                    if (finding.verdict().passes() && !finding.routed()) {
                        errand.fail(Reply.NETWORK_UNREACHABLE, "no direct route", Optional.of(finding.verdict()));
                    } else if (errand.proceed(Operation.UDPASSOCIATE, finding.verdict())) {
                        open(errand, finding.verdict());
                    }
                });
    }

    /** Opens a socket on the first of {@code addresses} that is free, with the options that {@code terms} give it. */
    static Datagrams bind(Connection connection, List<InetSocketAddress> addresses, SocketOption.Side side, Terms terms)
            throws IOException {
        IOException failure = new IOException("no address of that family");
        for (InetSocketAddress address : addresses) {
            Datagrams socket;
            try {
                socket = connection.bindUdp(address);
            } catch (IOException e) {
                failure = e;
                continue;
            }
            try {
                for (SocketSetting setting : terms.settings(side, "udp", address.getAddress())) {
                    socket.set(setting);
                }
                return socket;
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        }
        throw new IOException("cannot open a UDP socket: " + Problems.describe(failure), failure);
    }

    private static void open(Errand errand, Verdict verdict) {
        Terms terms = errand.termsOf(verdict);
        List<InetSocketAddress> addresses = terms.udpPorts()
                .orElse(Ports.ALL)
                .toTry(errand.client().arrival().address(), PORTS_TO_TRY);
        try {
            new Association(errand, bind(errand.connection(), addresses, SocketOption.Side.INTERNAL, terms))
                    .serve(verdict, terms);
        } catch (IOException e) {
            errand.fail(Reply.GENERAL_FAILURE, Problems.describe(e), Optional.of(verdict));
        }
    }

    /** Sends the client {@code data} from {@code sender}, or returns false. */
    boolean deliver(ByteBuffer data, InetSocketAddress sender, InetSocketAddress to) {
        Optional<ByteBuffer> datagram = client.link().wrapDatagram(UdpHeader.before(data, sender));
        return datagram.isPresent() && socket.send(datagram.get(), to);
    }

    /** Notes that a datagram of {@code bytes} is to be relayed, or returns false if its bandwidth is used up. */
    boolean spend(Terms terms, int bytes, boolean fromClient) {
        if (terms.bandwidth().isPresent()) {
            Terms.Bandwidth rate = terms.bandwidth().get();
            if (!socket.spend(Quota.allowance(client.context(), rate.allowance()), rate.bytesPerSecond(), bytes)) {
                return false;
            }
        }
        socket.count(bytes, fromClient);
        activeNanos = System.nanoTime();
        return true;
    }

    private void serve(Verdict verdict, Terms terms) {
        InetSocketAddress local = socket.local();
        errand.connection().closeAfter(Duration.ZERO);
        errand.grant(
                new Verdict(verdict.from(), Party.at(local), verdict.rule(), verdict.objection()),
                new InetSocketAddress(terms.udpAdvertised().orElse(local.getAddress()), local.getPort()));
        socket.receive(this::received);
        Duration idleLimit = terms.timeout(Timeout.UDP_IDLE);
        if (!idleLimit.isZero()) {
            closeIfIdle(idleLimit);
        }
        discardUntilClosed();
    }

    private void received(ByteBuffer datagram, InetSocketAddress sender) {
        int port = traffic != null ? traffic.client().port() : namedPort;
        boolean fromClient =
                sender.getAddress().equals(client.party().address()) && (port == 0 || port == sender.getPort());
        Optional<ByteBuffer> contents = fromClient ? client.link().unwrapDatagram(datagram) : Optional.empty();
        Optional<InetSocketAddress> target = contents.flatMap(UdpHeader::take);
        if (target.isEmpty()) {
            client.context().figures().datagramsDropped.increment();
            return;
        }
        if (traffic == null) {
            traffic = new UdpTraffic(errand, this, Party.at(sender));
        }
        traffic.send(target.get(), contents.orElseThrow());
    }

    private void closeIfIdle(Duration limit) {
        Duration left = limit.minusNanos(System.nanoTime() - activeNanos);
        if (left.isPositive()) {
            errand.connection().after(left, () -> closeIfIdle(limit));
        } else {
            errand.connection().close();
        }
    }

    private void discardUntilClosed() {
        errand.connection().receive(bytes -> {
            bytes.position(bytes.limit());
            discardUntilClosed();
        });
    }
}
