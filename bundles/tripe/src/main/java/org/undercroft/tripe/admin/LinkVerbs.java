package org.undercroft.tripe.admin;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tunnel.Link;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.server.Diagnosis;
import org.undercroft.tripe.server.Peer;
import org.undercroft.tripe.server.Pings;
import org.undercroft.tripe.server.Server;
import org.undercroft.tripe.server.SourceFilter;

/** The commands that set up, await and test the link to a peer. */
final class LinkVerbs {
    private static final Duration USUAL_WAIT = Duration.ofSeconds(30);
    private static final int SMALLEST_MTU = 68;
    /** What fits in one datagram under any transform. */
    private static final int LARGEST_MTU = 65_000;

    private final Server server;
    private final Context context;

    LinkVerbs(Server server) {
        this.server = server;
        context = server.context();
    }

    List<Verb> verbs() {
        return List.of(
                new Verb("ALLOW PEER [NETWORKS...]", (_, arguments) -> allow(arguments)),
                new Verb("DIAGNOSE [-background TAG] PEER", this::diagnose),
                new Verb(
                        "EPING [-background TAG] [-timeout TIME] PEER",
                        (request, arguments) -> ping(request, arguments, true)),
                new Verb(
                        "IFCONFIG [-address ADDR/LEN]... [-mtu N] [-name NAME] [-route NET/LEN]... PEER",
                        (_, arguments) -> configure(arguments)),
                new Verb("KXWAIT [-background TAG] [-timeout TIME] PEER", this::await),
                new Verb(
                        "PING [-background TAG] [-timeout TIME] PEER",
                        (request, arguments) -> ping(request, arguments, false)));
    }

    private Peer peer(Arguments arguments) {
        return server.peers().require(arguments.get(0));
    }

    private void ping(Request request, Arguments arguments, boolean encrypted) {
        Duration timeout = arguments.time("-timeout").orElse(Pings.DEFAULT_TIMEOUT);
        Peer peer = peer(arguments);
        request.defer(peer.pings()
                .send(
                        encrypted,
                        Pings.USUAL_SIZE,
                        timeout,
                        result -> request.resume(() -> request.info(tokens(result))))
                .orElseThrow(() -> new AdminFailure(noKeys(peer), "ping-send-failed")));
    }

    private static List<String> tokens(Pings.Result result) {
        return switch (result) {
            case Pings.Result.Answered(Duration time) ->
                List.of("ping-ok", String.format(Locale.ROOT, "%.1f", (double) time.toNanos() / 1e6));
            case Pings.Result.Lost.TIMEOUT -> List.of("ping-timeout");
            case Pings.Result.Lost.PEER_DIED -> List.of("ping-peer-died");
        };
    }

    private void diagnose(Request request, Arguments arguments) {
        Peer peer = peer(arguments);
        // The pings of a cancelled diagnosis simply run out.
        request.defer(() -> {});
        Diagnosis.examine(
                peer, context, found -> request.resume(() -> request.info(found.code(), found.explanation())));
    }

    private void await(Request request, Arguments arguments) {
        Duration timeout = arguments.time("-timeout").orElse(USUAL_WAIT);
        Peer peer = peer(arguments);
        if (!settled(peer)) {
            new Wait(request, peer).begin(timeout);
        }
    }

    private static boolean settled(Peer peer) {
        return peer.hasKeys() && !peer.exchange().underWay();
    }

    private String noKeys(Peer peer) {
        return "no keys are agreed with '%s': %s"
                .formatted(peer.name(), Diagnosis.ofSilence(peer, context).explanation());
    }

    private void allow(Arguments arguments) {
        SourceFilter sources = peer(arguments).sources();
        List<Prefix> networks =
                arguments.from(1).stream().map(Prefix::parseNetwork).toList();
        sources.switchOn();
        for (Prefix network : networks) {
            if (!sources.allow(network.address(), network.length())) {
                throw new AdminFailure(
                        "a peer may have only " + SourceFilter.MAX_NETWORKS + " networks", "too-many-networks");
            }
        }
    }

    private void configure(Arguments arguments) {
        Peer peer = peer(arguments);
        List<Prefix> addresses =
                arguments.values("-address").stream().map(Prefix::parse).toList();
        List<Prefix> routes =
                arguments.values("-route").stream().map(Prefix::parseNetwork).toList();
        Optional<Integer> mtu = arguments.value("-mtu").map(LinkVerbs::parseMtu);
        Optional<String> name = arguments.value("-name").map(LinkVerbs::checkName);
        Link link = peer.link()
                .orElseThrow(() -> new AdminFailure(
                        "the tunnel driver '%s' has no interface to configure"
                                .formatted(peer.spec().driver().name()),
                        "tunnel-not-configurable",
                        peer.spec().driver().name()));
        String step = "rename";
        try {
            if (name.isPresent() && !name.get().equals(peer.interfaceName())) {
                link.rename(name.get());
                peer.renameInterface(name.get());
            }
            step = "bring up";
            peer.bringUp(link, mtu);
            for (Prefix address : addresses) {
                step = "add the address " + address + " to";
                link.addAddress(address.address(), address.length());
            }
            for (Prefix route : routes) {
                step = "route " + route + " through";
                link.addRoute(route.address(), route.length());
            }
        } catch (IOException e) {
            throw new AdminFailure(
                    "cannot %s %s: %s".formatted(step, peer.interfaceName(), Problems.describe(e)),
                    Events.tokens("config-error", e));
        }
    }

    private static String checkName(String name) {
        if (!name.matches("\\w[\\w.-]{0,14}")) {
            throw new AdminFailure(
                    "an interface's name has at most 15 letters, digits, '.', '-' or '_'", "bad-ifname", name);
        }
        return name;
    }

    private static int parseMtu(String text) {
        int mtu = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
        if (mtu < SMALLEST_MTU || mtu > LARGEST_MTU) {
            throw new AdminFailure(
                    "an MTU is from %d to %d, not '%s'".formatted(SMALLEST_MTU, LARGEST_MTU, text), "bad-mtu", text);
        }
        return mtu;
    }

    /** Waits for a peer's exchange to finish. */
    private final class Wait {
        private final Request request;
        private final Peer peer;
        private final BiConsumer<Broadcast, List<String>> listener = this::heard;
        private final Timers.Timer timer = context.timers().timer(this::timedOut);

        Wait(Request request, Peer peer) {
            this.request = request;
            this.peer = peer;
        }

        void begin(Duration timeout) {
            request.defer(this::stop);
            context.events().listen(listener);
            timer.set(timeout);
        }

        private void heard(Broadcast kind, List<String> tokens) {
            if (kind == Broadcast.NOTE
                    && (tokens.equals(List.of("KXDONE", peer.name())) || tokens.equals(List.of("KILL", peer.name())))) {
                stop();
                request.resume(() -> server.peers().require(peer.name()));
            }
        }

        private void timedOut() {
            stop();
            request.fail(new AdminFailure(
                    noKeys(peer),
                    "kx-timeout",
                    Diagnosis.ofSilence(peer, context).code()));
        }

        private void stop() {
            context.events().ignore(listener);
            timer.cancel();
        }
    }
}
