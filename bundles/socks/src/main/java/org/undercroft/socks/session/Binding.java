package org.undercroft.socks.session;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.net.Connection;
import org.undercroft.socks.policy.Credentials;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.rules.Egress;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.Ports;
import org.undercroft.socks.rules.Routes;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Terms.Timeout;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;

/**
 * Serves BIND: listens for one connection on the client's behalf. As in Dante, a bind rule's {@code to} is the address
 * that the server listens on. So the port is chosen before the rules are asked, and again if it turns out to be in use.
 */
final class Binding {
    private static final Ports EPHEMERAL = Ports.range(32768, 60999);
    private static final int FIRST_UNPRIVILEGED_PORT = 1024;
    private static final int MOST_TRIES = 16;

    private final Errand errand;
    private final Client client;
    private final Connection connection;

    /** Those whom the client expects to call. None means anyone. */
    private List<InetAddress> expected = List.of();

    Binding(Errand errand) {
        this.errand = errand;
        this.client = errand.client();
        this.connection = errand.connection();
    }

    void start() {
        Party asked = Party.at(errand.request().address());
        Inquiry.ask(connection, inquiry -> inquiry.resolve(asked), this::choose);
    }

    /** A request for the all-zero address expects anyone, and its port is the one that the client would like. */
    private void choose(List<Party> callers) {
        Egress egress = errand.configuration().egress();
        Optional<InetAddress> local = callers.stream()
                .flatMap(caller ->
                        egress.addressFor(caller.address(), client.arrival().address()).stream())
                .filter(address -> errand.request().version() != 4 || address instanceof Inet4Address)
                .findFirst();
        if (callers.isEmpty()) {
            errand.fail(Reply.HOST_UNREACHABLE, "the name does not resolve", Optional.empty());
        } else if (local.isEmpty()) {
            errand.fail(Reply.ADDRESS_TYPE_NOT_SUPPORTED, "no external address of that family", Optional.empty());
        } else {
            InetSocketAddress asked = errand.request().address();
            boolean anyone = !asked.isUnresolved() && asked.getAddress().isAnyLocalAddress();
            expected = anyone ? List.of() : callers.stream().map(Party::address).toList();
            int port = asked.getPort();
            judge(
                    anyone && port >= FIRST_UNPRIVILEGED_PORT
                            ? new InetSocketAddress(local.get(), port)
                            : anyPort(local.get()),
                    MOST_TRIES);
        }
    }

    private void judge(InetSocketAddress local, int tries) {
        record Finding(Verdict verdict, boolean routed) {}
        Party to = Party.at(local);
        Routes routes = errand.configuration().routes();
        Inquiry.ask(
                connection,
                inquiry -> new Finding(
                        errand.judge()
                                .request(
                                        Operation.BIND,
                                        client.party(),
                                        to,
                                        errand.request().version(),
                                        client.credentials(),
                                        inquiry),
                        routes.serve(Operation.BIND, client.party(), inquiry)),
                finding -> {
                    if (finding.verdict().passes() && !finding.routed()) {
                        errand.fail(Reply.NETWORK_UNREACHABLE, "no direct route", Optional.of(finding.verdict()));
                    } else if (errand.proceed(Operation.BIND, finding.verdict())) {
                        listen(finding.verdict(), tries);
                    }
                });
    }

    private void listen(Verdict verdict, int tries) {
        Terms terms = errand.termsOf(verdict);
        Party judged = verdict.to();
        InetAddress host = terms.source().flatMap(Terms.Source::address).orElse(judged.address());
        Ports ports = terms.source()
                .map(Terms.Source::ports)
                .filter(given -> !given.equals(Ports.ALL))
                .orElse(Ports.range(judged.port(), judged.port()));
        String problem = "no port is free";
        for (InetSocketAddress address : ports.toTry(host, MOST_TRIES)) {
            try {
                errand.grant(verdict, connection.expect(address, _ -> true, caller -> called(caller, terms)));
                connection.closeAfter(terms.timeout(Timeout.TCP_IDLE));
                watchForClose();
                return;
            } catch (IOException e) {
                problem = "cannot listen on " + Addresses.show(address) + ": " + Problems.describe(e);
            }
        }
        if (tries > 1) {
            judge(anyPort(judged.address()), tries - 1);
        } else {
            errand.fail(Reply.GENERAL_FAILURE, problem, Optional.of(verdict));
        }
    }

    /** What the client sends meanwhile is left for the relay. */
    private void watchForClose() {
        client.link().receive(_ -> watchForClose());
    }

    private void called(Connection caller, Terms bindTerms) {
        Party from = Party.at(caller.remote());
        Credentials credentials = errand.judge().credentials(caller.local(), caller.remote());
        int version = errand.request().version();
        Inquiry.ask(
                connection,
                inquiry ->
                        errand.judge().reply(Operation.BINDREPLY, from, client.party(), version, credentials, inquiry),
                judged -> {
                    Verdict verdict = expected.isEmpty() || expected.contains(from.address())
                            ? judged
                            : judged.overruled("the client expects another host");
                    if (errand.proceed(Operation.BINDREPLY, verdict)) {
                        join(caller, verdict, verdict.passedBy().terms().over(bindTerms));
                    }
                });
    }

    private void join(Connection caller, Verdict verdict, Terms terms) {
        try {
            Client.setOptions(caller, SocketOption.Side.EXTERNAL, terms);
        } catch (IOException e) {
            errand.fail(Reply.GENERAL_FAILURE, Problems.describe(e), Optional.of(verdict));
            return;
        }
        client.log().passed(Operation.BINDREPLY, verdict);
        errand.report(verdict.passedBy().apparentSender(caller.remote()));
        errand.relay(caller, Operation.BINDREPLY, verdict, terms);
    }

    private static InetSocketAddress anyPort(InetAddress host) {
        return EPHEMERAL.toTry(host, 1).getFirst();
    }
}
