package org.undercroft.socks.session;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Datagrams;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.policy.Admission;
import org.undercroft.socks.policy.Admission.Way;
import org.undercroft.socks.policy.Judge;
import org.undercroft.socks.policy.Planner;
import org.undercroft.socks.rules.Inquiry;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Party;
import org.undercroft.socks.rules.SocketOption;
import org.undercroft.socks.rules.Terms;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Problems;

/** The outside of an association: its datagrams to targets, and their replies, each under its own rule. */
final class UdpTraffic {
    private static final int FIRST_UNPRIVILEGED_PORT = 1024;

    /** Datagrams that agree on these share a socket. */
    private record Origin(InetAddress address, Optional<Terms.Source> source, List<SocketOption> options) {}

    private record Outward(Way way, Datagrams socket) {}

    private record Inward(Verdict verdict, Terms terms) {}

    private final Errand errand;
    private final Association association;
    private final Party client;
    private final SessionLog log;
    private final Flows<Admission, Outward> targets;
    private final Map<Origin, Datagrams> sockets = new HashMap<>();

    /** For each target that datagrams were redirected to, the address that the client thinks it is talking to. */
    private final SequencedMap<InetSocketAddress, InetSocketAddress> disguises = new LinkedHashMap<>();

    private @Nullable InetSocketAddress firstTarget;
    private boolean takesAnySender;

    UdpTraffic(Errand errand, Association association, Party client) {
        this.errand = errand;
        this.association = association;
        this.client = client;
        this.log = errand.client().log();
        this.targets = new Flows<>(errand.client(), new Sending());
        this.takesAnySender = !errand.configuration().flags().contains(Configuration.Flag.CONNECT_UDP);
    }

    /** Where the client sends from. */
    Party client() {
        return client;
    }

    void send(InetSocketAddress target, ByteBuffer data) {
        targets.pass(target, data);
    }

    /** Counts the session under the rule that passed some datagrams, and logs the outcome. */
    private boolean admit(Operation operation, Verdict judged) {
        Verdict verdict = errand.client().quota().charge(judged);
        if (verdict.passes()) {
            log.opened(operation, verdict);
        } else {
            errand.logBlock(operation, verdict);
        }
        return verdict.passes();
    }

    private Datagrams socketFor(Way way) throws IOException {
        List<InetSocketAddress> sources = errand.sourcesFor(way.target().getAddress(), portToKeep(), way.terms());
        if (sources.isEmpty()) {
            throw new IOException("no external address of that family");
        }
        Origin origin = new Origin(
                sources.getFirst().getAddress(),
                way.terms().source(),
                way.terms().options());
        Datagrams socket = sockets.get(origin);
        if (socket == null) {
            socket = Association.bind(errand.connection(), sources, SocketOption.Side.EXTERNAL, way.terms());
            sockets.put(origin, socket);
            Flows<Verdict, Inward> senders = new Flows<>(errand.client(), new Replying(socket.local(), way.terms()));
            socket.receive((data, sender) -> {
                if (takesAnySender || sender.equals(firstTarget)) {
                    senders.pass(sender, data);
                } else {
                    errand.client().context().figures().datagramsDropped.increment();
                }
            });
        }
        return socket;
    }

    private int portToKeep() {
        boolean asked = errand.request().wantsOwnPort()
                && errand.configuration().flags().contains(Configuration.Flag.CLIENT_CHOOSES_PORT)
                && client.port() >= FIRST_UNPRIVILEGED_PORT;
        return asked || errand.configuration().egress().samePort() ? client.port() : 0;
    }

    private final class Sending implements Flows.Policy<Admission, Outward> {
        private final Planner planner = errand.planner(client);

        @Override
        public Admission decide(InetSocketAddress target, Inquiry inquiry) {
            return planner.to(target, inquiry);
        }

        @Override
        public Optional<Outward> open(InetSocketAddress asked, Admission admission) {
            switch (admission) {
                case Admission.Granted(List<Way> ways) -> {
                    return admit(Operation.UDPASSOCIATE, ways.getFirst().verdict())
                            ? take(asked, ways.getFirst())
                            : Optional.empty();
                }
                case Admission.Blocked(Verdict verdict) -> errand.logBlock(Operation.UDPASSOCIATE, verdict);
                case Admission.Impossible impossible ->
                    errand.logFailure(asked, impossible.reason(), impossible.verdict());
            }
            return Optional.empty();
        }

        private Optional<Outward> take(InetSocketAddress asked, Way way) {
            if (way.terms().target().isPresent()) {
                disguises.putLast(way.target(), way.verdict().to().socket());
                if (disguises.size() > Flows.MOST_REMEMBERED) {
                    disguises.pollFirstEntry();
                }
            }
            firstTarget = firstTarget != null ? firstTarget : way.target();
            takesAnySender |= !firstTarget.equals(way.target());
            try {
                return Optional.of(new Outward(way, socketFor(way)));
            } catch (IOException e) {
                errand.logFailure(asked, Problems.describe(e), Optional.of(way.verdict()));
                return Optional.empty();
            }
        }

        @Override
        public boolean carry(Outward flow, ByteBuffer data) {
            if (!association.spend(flow.way().terms(), data.remaining(), true)) {
                return false;
            }
            log.moved(Operation.UDPASSOCIATE, flow.way().verdict(), true, data);
            return flow.socket().send(data, flow.way().target());
        }
    }

    private final class Replying implements Flows.Policy<Verdict, Inward> {
        private final InetSocketAddress local;
        private final Terms terms;

        /** Replies have the {@code terms} of the datagrams that opened their socket, unless their own rule differs. */
        Replying(InetSocketAddress local, Terms terms) {
            this.local = local;
            this.terms = terms;
        }

        @Override
        public Verdict decide(InetSocketAddress sender, Inquiry inquiry) {
            Judge judge = errand.judge();
            int version = errand.request().version();
            return judge.reply(
                    Operation.UDPREPLY, Party.at(sender), client, version, judge.credentials(local, sender), inquiry);
        }

        @Override
        public Optional<Inward> open(InetSocketAddress sender, Verdict verdict) {
            return admit(Operation.UDPREPLY, verdict)
                    ? Optional.of(new Inward(verdict, verdict.passedBy().terms().over(terms)))
                    : Optional.empty();
        }

        @Override
        public boolean carry(Inward flow, ByteBuffer data) {
            if (!association.spend(flow.terms(), data.remaining(), false)) {
                return false;
            }
            log.moved(Operation.UDPREPLY, flow.verdict(), false, data);
            InetSocketAddress sender = flow.verdict().from().socket();
            InetSocketAddress shown = flow.verdict().passedBy().apparentSender(disguises.getOrDefault(sender, sender));
            return association.deliver(data, shown, client.socket());
        }
    }
}
