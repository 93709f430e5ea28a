package org.undercroft.socks.session;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Dial;
import org.undercroft.socks.policy.Admission;
import org.undercroft.socks.policy.Admission.Way;
import org.undercroft.socks.policy.Planner;
import org.undercroft.socks.protocol.HttpUpstream;
import org.undercroft.socks.protocol.Reply;
import org.undercroft.socks.protocol.Socks4Upstream;
import org.undercroft.socks.protocol.Socks5Upstream;
import org.undercroft.socks.protocol.Upstream;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Route;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms.Timeout;
import org.undercroft.socks.rules.Verdict;

/** Serves CONNECT: tries each way that passed, directly or through a proxy, until one works. */
final class Connecting {
    private record Failure(Reply reply, String reason, Verdict verdict) {}

    private final Errand errand;
    private final Connection client;
    private Iterator<Way> ways = Collections.emptyIterator();
    private @Nullable Failure firstFailure;

    Connecting(Errand errand) {
        this.errand = errand;
        this.client = errand.connection();
    }

    void start() {
        Planner planner = errand.planner(errand.client().party());
        Inquiry.ask(client, inquiry -> planner.to(errand.request().address(), inquiry), this::follow);
    }

    private void follow(Admission admission) {
        switch (admission) {
            case Admission.Granted granted -> {
                client.closeAfter(Duration.ZERO);
                ways = granted.ways().iterator();
                attempt(ways.next());
            }
            case Admission.Blocked(Verdict verdict) -> errand.block(Operation.CONNECT, verdict);
            case Admission.Impossible(Reply reply, String reason, Optional<Verdict> verdict) ->
                errand.fail(reply, reason, verdict);
        }
    }

    private void attempt(Way way) {
        if (!errand.proceed(Operation.CONNECT, way.verdict())) {
            return;
        }
        InetAddress hop = way.firstHop().getAddress();
        int port = errand.configuration().egress().samePort()
                ? errand.client().party().port()
                : 0;
        List<InetSocketAddress> sources = errand.sourcesFor(hop, port, way.terms());
        if (sources.isEmpty()) {
            failed(way, Reply.ADDRESS_TYPE_NOT_SUPPORTED, "no external address of that family");
            return;
        }
        Dial dial = client.dial().from(sources).within(way.terms().timeout(Timeout.CONNECT));
        way.terms().settings(SocketOption.Side.EXTERNAL, "tcp", hop).forEach(dial::with);
        Optional<Route> proxied = way.route().filter(route -> route.proxy().isPresent());
        dial.tcp(
                List.of(way.firstHop()),
                made -> proxied.ifPresentOrElse(
                        route -> new Chaining(way, route, made).start(), () -> connected(way, made)),
                failure -> {
                    proxied.ifPresent(errand.configuration().routes()::failed);
                    failed(way, Reply.to(failure.kind()), failure.reason());
                });
    }

    private void connected(Way way, Connection target) {
        errand.grant(way.verdict(), target.local());
        errand.relay(target, Operation.CONNECT, way.verdict(), way.terms());
    }

    private void failed(Way way, Reply reply, String reason) {
        String route = way.route().map(taken -> taken.title() + ": ").orElse("");
        Failure first = firstFailure != null ? firstFailure : new Failure(reply, route + reason, way.verdict());
        firstFailure = first;
        if (ways.hasNext()) {
            attempt(ways.next());
        } else {
            errand.fail(first.reply(), first.reason(), Optional.of(first.verdict()));
        }
    }

    /** Asks the proxy at the far end of a connection for the target. Every failure ends by closing that connection. */
    private final class Chaining {
        private final Way way;
        private final Route route;
        private final Connection proxy;
        private final Upstream upstream;
        private Upstream.Answer last = new Upstream.Answer.Wait();

        Chaining(Way way, Route route, Connection proxy) {
            this.way = way;
            this.route = route;
            this.proxy = proxy;
            this.upstream = switch (route.protocol()) {
                case SOCKS_V4 -> new Socks4Upstream(way.target());
                case SOCKS_V5 ->
                    new Socks5Upstream(
                            way.target(),
                            route.anonymous(),
                            errand.client().credentials().login().filter(_ -> route.forwardsLogin()));
                case HTTP -> new HttpUpstream(way.target());
                case DIRECT -> throw new IllegalArgumentException("a direct route has no proxy");
            };
        }

        void start() {
            proxy.onClose(this::closed);
            proxy.closeAfter(way.terms().timeout(Timeout.CONNECT));
            proxy.send(upstream.opening());
            proxy.receive(this::read);
        }

        private void read(ByteBuffer bytes) {
            last = upstream.receive(bytes);
            switch (last) {
                case Upstream.Answer.Wait _ -> proxy.receive(this::read);
                case Upstream.Answer.Send(ByteBuffer message) -> {
                    proxy.send(message);
                    message.clear().put(new byte[message.capacity()]);
                    read(bytes);
                }
                case Upstream.Answer.Connected _ -> {
                    errand.configuration().routes().worked(route);
                    connected(way, proxy);
                }
                case Upstream.Answer.Declined _, Upstream.Answer.Unusable _ -> proxy.close();
            }
        }

        /** A proxy that says no has spoken for the request, and only one that fails is passed over for another. */
        private void closed() {
            if (last instanceof Upstream.Answer.Declined(Reply reply, String reason)) {
                errand.fail(reply, route.title() + ": " + reason, Optional.of(way.verdict()));
                return;
            }
            errand.configuration().routes().failed(route);
            failed(
                    way,
                    Reply.GENERAL_FAILURE,
                    last instanceof Upstream.Answer.Unusable(String reason) ? reason : "it gave no answer");
        }
    }
}
