package org.undercroft.socks.session;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Exchange;
import org.undercroft.api.auth.Protection;
import org.undercroft.api.net.Connection;
import org.undercroft.socks.policy.Credentials;
import org.undercroft.socks.protocol.Handshake;
import org.undercroft.socks.protocol.Request;
import org.undercroft.socks.protocol.Step;
import org.undercroft.socks.rules.Check;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Offer;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Terms.Timeout;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Problems;

/** Takes one client from its arrival to its request. */
public final class Negotiation {
    private static final int LONGEST_EXCHANGE_MESSAGE = 128 << 10;

    private final Client client;
    private final Connection connection;
    private final ClientLink link;
    private final Credentials credentials;
    private final Offer offer;
    private final Handshake handshake;

    private Negotiation(Client client) {
        this.client = client;
        this.connection = client.connection();
        this.link = client.link();
        this.credentials = client.credentials();
        this.offer = client.admitted().passedBy().offer();
        this.handshake = new Handshake(offer.codes());
    }

    /** Judges a new connection by the client rules, and negotiates with it if they pass it. */
    public static void begin(Context context, Connection connection) {
        context.figures().clients.increment();
        connection.closeAfter(context.terms().timeout(Timeout.NEGOTIATE));
        Party from = Party.at(connection.remote());
        Party to = Party.at(connection.local());
        Credentials credentials = context.judge().credentials(to.socket(), from.socket());
        SessionLog log = new SessionLog(context, connection, credentials);
        Quota quota = new Quota(context, connection);
        Inquiry.ask(connection, inquiry -> context.judge().client(from, to, credentials, inquiry), judged -> {
            Verdict verdict = quota.charge(judged);
            if (verdict.passes()) {
                Terms terms = verdict.passedBy().terms().over(context.terms());
                new Negotiation(new Client(
                                context,
                                connection,
                                new ClientLink(connection),
                                credentials,
                                log,
                                quota,
                                verdict,
                                terms))
                        .start();
            } else {
                context.figures().clientsBlocked.increment();
                log.blocked(Operation.CONNECT, verdict);
                connection.close();
            }
        });
    }

    private void start() {
        Terms own = client.admitted().passedBy().terms();
        try {
            Client.setOptions(connection, SocketOption.Side.INTERNAL, own);
        } catch (IOException e) {
            giveUp(ByteBuffer.allocate(0), Problems.describe(e));
            return;
        }
        if (own.timeouts().containsKey(Timeout.NEGOTIATE)) {
            connection.closeAfter(own.timeout(Timeout.NEGOTIATE));
        }
        client.log().passed(Operation.CONNECT, client.admitted());
        link.receive(this::negotiate);
    }

    private void negotiate(ByteBuffer bytes) {
        switch (handshake.receive(bytes)) {
            case Step.Wait _ -> link.receive(this::negotiate);
            case Step.Refuse(ByteBuffer message, String reason) -> giveUp(message, reason);
            case Step.Chosen(int code, ByteBuffer message) -> {
                credentials.choose(offer, code);
                link.send(message);
                if (code == AuthMethod.NO_EXCHANGE || code == AuthMethod.PASSWORD) {
                    negotiate(bytes);
                } else {
                    beginExchange(code, bytes);
                }
            }
            case Step.Login login -> logIn(login, bytes);
            case Step.Asked(Request request) -> serve(request);
        }
    }

    private void logIn(Step.Login login, ByteBuffer rest) {
        credentials.present(login);
        connection.onEnd(credentials::wipe);
        Map<String, Set<Check>> uses = client.context().configuration().passwordChecks();
        Inquiry.ask(connection, inquiry -> credentials.logIn(uses, inquiry), accepted -> {
            if (accepted) {
                link.send(Handshake.loginReply(true));
                negotiate(rest);
            } else {
                failLogin(
                        Handshake.loginReply(false),
                        "login as '" + login.user() + "' refused: "
                                + credentials.refusal().orElse("no method"));
            }
        });
    }

    private void beginExchange(int code, ByteBuffer bytes) {
        Check check = offer.checks().stream()
                .filter(offered -> offered.worksWith(code))
                .findFirst()
                .orElseThrow();
        AuthMethod method = client.context().judge().services().methods().get(check.method());
        if (method == null) {
            giveUp(ByteBuffer.allocate(0), "the method " + check.method() + " is no longer installed");
            return;
        }
        link.hold(bytes);
        converse(check.method(), method.begin(credentials, check.settings()), link.held());
    }

    private void converse(String method, Exchange exchange, ByteBuffer bytes) {
        int length = exchange.lengthOf(bytes);
        if (length > LONGEST_EXCHANGE_MESSAGE) {
            failLogin(ByteBuffer.allocate(0), method + ": a message is too long");
        } else if (length == 0 || length > bytes.remaining()) {
            link.receive(more -> converse(method, exchange, more));
        } else {
            byte[] message = new byte[length];
            bytes.get(message);
            connection.lookUp(_ -> answer(exchange, message), step -> follow(method, exchange, step));
        }
    }

    private static Exchange.Step answer(Exchange exchange, byte[] message) {
        try {
            return exchange.answer(ByteBuffer.wrap(message));
        } catch (RuntimeException e) {
            return new Exchange.Step.Failed(ByteBuffer.allocate(0), Problems.describe(e));
        }
    }

    private void follow(String method, Exchange exchange, Exchange.Step step) {
        switch (step) {
            case Exchange.Step.Continue(ByteBuffer reply) -> {
                link.send(reply);
                converse(method, exchange, link.held());
            }
            case Exchange.Step.Done(ByteBuffer reply, String user, Optional<Protection> protection) -> {
                link.send(reply);
                credentials.conversed(method, user);
                if (protection.isEmpty() || link.protect(protection.get())) {
                    negotiate(link.held());
                }
            }
            case Exchange.Step.Failed(ByteBuffer reply, String reason) -> failLogin(reply, method + ": " + reason);
        }
    }

    private void serve(Request request) {
        if (request.version() == 4) {
            credentials.choose(offer, AuthMethod.NO_EXCHANGE);
        }
        switch (request.kind()) {
            case CONNECT -> new Connecting(new Errand(client, request, Operation.CONNECT)).start();
            case BIND -> new Binding(new Errand(client, request, Operation.BIND)).start();
            case UDP_ASSOCIATE -> Association.start(new Errand(client, request, Operation.UDPASSOCIATE));
        }
    }

    private void failLogin(ByteBuffer message, String reason) {
        client.context().figures().loginsFailed.increment();
        giveUp(message, reason);
    }

    private void giveUp(ByteBuffer message, String reason) {
        client.log().failed(Operation.CONNECT, client.admitted(), () -> reason);
        client.sendLast(message);
    }
}
