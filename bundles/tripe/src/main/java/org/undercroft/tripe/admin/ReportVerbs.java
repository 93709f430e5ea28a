package org.undercroft.tripe.admin;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.undercroft.tripe.keys.KeyPair;
import org.undercroft.tripe.keys.Suite;
import org.undercroft.tripe.server.Peer;
import org.undercroft.tripe.server.PeerSpec;
import org.undercroft.tripe.server.Server;
import org.undercroft.tripe.server.Statistics;

/** The commands that describe peers. */
final class ReportVerbs {
    private final Server server;

    ReportVerbs(Server server) {
        this.server = server;
    }

    List<Verb> verbs() {
        return List.of(
                new Verb(
                        "ADDR PEER",
                        (request, arguments) -> request.info(peer(arguments).address())),
                new Verb("ALGS [PEER]", this::algorithms),
                new Verb(
                        "IFNAME PEER",
                        (request, arguments) -> request.info(peer(arguments).interfaceName())),
                new Verb("LIST", (request, _) -> server.peers().all().forEach(peer -> request.info(peer.name()))),
                new Verb("PEERINFO PEER", (request, arguments) -> describe(request, peer(arguments))),
                new Verb("STATS PEER", (request, arguments) -> count(request, peer(arguments))));
    }

    private Peer peer(Arguments arguments) {
        return server.peers().require(arguments.get(0));
    }

    private void algorithms(Request request, Arguments arguments) {
        Suite suite = arguments.operands().isEmpty()
                ? server.keys().main().suite()
                : peer(arguments).exchange().keys().suite();
        suite.description().forEach(request::pairs);
    }

    private static void describe(Request request, Peer peer) {
        PeerSpec spec = peer.spec();
        KeyPair keys = peer.exchange().keys();
        request.pairs("tunnel", spec.driver().name());
        if (spec.knock() != null) {
            request.pairs("knock", spec.knock());
        }
        request.pairs(
                "key", spec.publicTag(), "current-key", keys.theirs().key().fullTag());
        request.pairs(
                "private-key",
                Objects.requireNonNullElse(spec.privateTag(), "(default)"),
                "current-private-key",
                keys.ours().key().fullTag());
        request.pairs("keepalive", spec.keepalive().toSeconds());
        request.pairs("corked", peer.exchange().corked(), "mobile", spec.mobile(), "ephemeral", spec.ephemeral());
    }

    private void count(Request request, Peer peer) {
        Statistics statistics = peer.statistics();
        request.pairs("start-time", time(Optional.of(statistics.age())));
        request.pairs("last-packet-time", time(statistics.sinceReceived()));
        request.pairs("last-keyexch-time", time(statistics.sinceExchange()));
        count(request, "", statistics.all);
        count(request, "keyexch-", statistics.exchange);
        count(request, "ip-", statistics.ip);
        request.pairs("rejected-packets", statistics.rejected());
        request.pairs("keyexch-count", statistics.exchanges());
        request.pairs("bad-source-packets", peer.sources().dropped());
    }

    private static void count(Request request, String prefix, Statistics.Traffic traffic) {
        request.pairs(
                prefix + "packets-in",
                traffic.in().packets(),
                prefix + "bytes-in",
                traffic.in().bytes());
        request.pairs(
                prefix + "packets-out",
                traffic.out().packets(),
                prefix + "bytes-out",
                traffic.out().bytes());
    }

    private String time(Optional<Duration> ago) {
        return ago.map(gap -> server.context()
                        .calendar()
                        .instant()
                        .minus(gap)
                        .truncatedTo(ChronoUnit.SECONDS)
                        .toString())
                .orElse("NEVER");
    }
}
