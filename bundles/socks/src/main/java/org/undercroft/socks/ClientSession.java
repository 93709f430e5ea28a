package org.undercroft.socks;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Names;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.protocol.Handshake;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.protocol.Step;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.RememberedNames;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Addresses;

/** Takes one client from its arrival to a relay or a refusal. Confined to the connection's thread. */
final class ClientSession {
    /** Stands in where nothing may block. Should it ever be asked, the client is dropped. */
    private static final Names NO_NAMES = new Names() {
        @Override
        public List<InetAddress> addressesOf(String host) {
            throw new IllegalStateException("a lookup would block the event loop");
        }

        @Override
        public Optional<String> nameOf(InetAddress address) {
            throw new IllegalStateException("a lookup would block the event loop");
        }
    };

    private final Configuration configuration;
    private final Connection client;
    private final Party from;
    private final Handshake handshake;
    private final SessionLog log;

    ClientSession(Configuration configuration, Connection client) {
        this.configuration = configuration;
        this.client = client;
        this.from = Party.at(client.remote());
        this.handshake = new Handshake(configuration.anonymous());
        this.log = new SessionLog(configuration.logging(), client);
    }

    void start() {
        client.closeAfter(configuration.negotiateTimeout());
        Party to = Party.at(client.local());
        decide(
                configuration.clientRules().needNames(),
                names -> configuration.clientRules().judge(from, to, names),
                this::admit);
    }

    private void admit(Verdict verdict) {
        if (verdict.passes()) {
            log.passed("client", verdict);
            client.receive(bytes -> negotiate(bytes, verdict));
        } else {
            log.blocked("client", verdict);
            client.close();
        }
    }

    private void negotiate(ByteBuffer bytes, Verdict admitted) {
        switch (handshake.receive(bytes)) {
            case Step.Wait _ -> client.receive(more -> negotiate(more, admitted));
            case Step.Send(ByteBuffer message) -> {
                client.send(message);
                negotiate(bytes, admitted);
            }
            case Step.Refuse(ByteBuffer message, String reason) -> {
                log.failed("client", admitted, reason);
                refuse(message);
            }
            case Step.Connect(InetSocketAddress target) ->
                decide(
                        target.isUnresolved() || configuration.connectRules().needNames(),
                        names -> Admission.of(configuration, from, target, names),
                        admission -> serve(admission, target, admitted));
        }
    }

    private void serve(Admission admission, InetSocketAddress target, Verdict admitted) {
        switch (admission) {
            case Admission.Granted(List<Verdict> passed) -> connect(passed);
            case Admission.Blocked(Verdict verdict) -> {
                log.blocked("socks", verdict);
                refuse(Reply.NOT_ALLOWED.encode());
            }
            case Admission.Impossible(Reply reply, String reason) -> {
                log.failed("client", admitted, Addresses.show(target) + ": " + reason);
                refuse(reply.encode());
            }
        }
    }

    private void connect(List<Verdict> passed) {
        List<InetSocketAddress> targets =
                passed.stream().map(verdict -> verdict.to().socketAddress()).toList();
        client.closeAfter(Duration.ZERO);
        client.connect(
                targets,
                configuration.external(),
                configuration.connectTimeout(),
                target -> {
                    log.passed("socks", passed.get(targets.indexOf(target.remote())));
                    client.send(Reply.SUCCEEDED.encode(target.local()));
                    client.relay(target);
                },
                failure -> {
                    log.failed("socks", passed.getFirst(), failure.reason());
                    refuse(Reply.to(failure.kind()).encode());
                });
    }

    private void refuse(ByteBuffer message) {
        client.send(message);
        client.close();
    }

    /** Decides at once if it can, and off the event loop if that takes names. */
    private <T> void decide(boolean needNames, Function<Names, T> question, Consumer<T> then) {
        if (needNames) {
            client.lookUp(names -> question.apply(new RememberedNames(names)), then);
        } else {
            then.accept(question.apply(NO_NAMES));
        }
    }
}
