package org.undercroft.socks.session;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Relay;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.policy.Judge;
import org.undercroft.socks.policy.Planner;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.protocol.Request;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Terms.Timeout;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;

/** One client's request, and the steps that serving any kind of request has in common. */
record Errand(Client client, Request request, Operation operation) {
    Connection connection() {
        return client.connection();
    }

    Judge judge() {
        return client.context().judge();
    }

    Configuration configuration() {
        return client.context().configuration();
    }

    Planner planner(Party from) {
        return new Planner(judge(), operation, from, request.version(), client.credentials(), client.terms());
    }

    Terms termsOf(Verdict verdict) {
        return verdict.passedBy().terms().over(client.terms());
    }

    /** Counts the session under the rule that passed it, and sets that rule's options. Otherwise refuses the request. */
    boolean proceed(Operation judged, Verdict given) {
        Verdict verdict = client.quota().charge(given);
        if (!verdict.passes()) {
            block(judged, verdict);
            return false;
        }
        try {
            Client.setOptions(
                    connection(), SocketOption.Side.INTERNAL, verdict.passedBy().terms());
            return true;
        } catch (IOException e) {
            fail(Reply.GENERAL_FAILURE, Problems.describe(e), Optional.of(verdict));
            return false;
        }
    }

    void block(Operation judged, Verdict verdict) {
        client.context().figures().requestsBlocked.increment();
        logBlock(judged, verdict);
        client.sendLast(Reply.NOT_ALLOWED.encode(request.version()));
    }

    /** What no rule matches is the client rule's to log. */
    void logBlock(Operation judged, Verdict verdict) {
        if (verdict.rule().isPresent()) {
            client.log().blocked(judged, verdict);
            return;
        }
        client.log()
                .failed(
                        Operation.CONNECT,
                        client.admitted(),
                        () -> "no rule passes " + judged.word() + " from "
                                + verdict.from() + " to " + verdict.to()
                                + client.credentials()
                                        .refusal()
                                        .map(reason -> "; " + reason)
                                        .orElse(""));
    }

    /** Refuses the request. With no {@code verdict}, that is the client rule's to log. */
    void fail(Reply reply, String reason, Optional<Verdict> verdict) {
        client.context().figures().requestsFailed.increment();
        logFailure(request.address(), reason, verdict);
        client.sendLast(reply.encode(request.version()));
    }

    void logFailure(InetSocketAddress asked, String reason, Optional<Verdict> verdict) {
        if (verdict.isPresent()) {
            client.log().failed(operation, verdict.get(), () -> reason);
        } else {
            client.log().failed(Operation.CONNECT, client.admitted(), () -> Addresses.show(asked) + ": " + reason);
        }
    }

    /** Lists and logs the session, and tells the client the server's {@code address}. */
    void grant(Verdict verdict, InetSocketAddress address) {
        client.context().figures().requestsServed.increment();
        client.log().passed(operation, verdict);
        SessionDetails.describe(
                connection(), operation, verdict, client.credentials().provedUser());
        report(address);
    }

    void report(InetSocketAddress address) {
        client.link().send(Reply.SUCCEEDED.encode(request.version(), address));
    }

    void relay(Connection target, Operation judged, Verdict verdict, Terms terms) {
        client.credentials().wipe();
        Relay relay = connection()
                .prepareRelay(target)
                .idleLimit(terms.timeout(Timeout.TCP_IDLE))
                .halfClosedLimit(terms.timeout(Timeout.HALF_CLOSED));
        terms.bandwidth()
                .ifPresent(rate ->
                        relay.share(Quota.allowance(client.context(), rate.allowance()), rate.bytesPerSecond()));
        SessionLog log = client.log();
        ClientLink.Watcher watcher = null;
        if (log.watches(verdict)) {
            watcher = (fromClient, data) -> log.moved(judged, verdict, fromClient, data);
        } else if (log.watches(client.admitted())) {
            watcher = (fromClient, data) -> log.moved(Operation.CONNECT, client.admitted(), fromClient, data);
        }
        client.link().start(relay, target, watcher);
    }

    /** The addresses and ports that may be used toward {@code target}, trying {@code clientsPort} first unless zero. */
    List<InetSocketAddress> sourcesFor(InetAddress target, int clientsPort, Terms terms) {
        return configuration().egress().sourcesFor(target, client.arrival().address(), clientsPort, terms);
    }
}
