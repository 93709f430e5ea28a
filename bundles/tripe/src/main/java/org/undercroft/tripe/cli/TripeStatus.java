package org.undercroft.tripe.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.undercroft.api.CroftException;
import org.undercroft.api.key.Key;
import org.undercroft.api.status.Report;
import org.undercroft.support.Problems;
import org.undercroft.tripe.daemon.Daemon;
import org.undercroft.tripe.server.Server;
import org.undercroft.tripe.server.Statistics;

/** The VPN's part of {@code status} and the metrics. */
final class TripeStatus {
    private record Figure(String name, String help, ToLongFunction<Statistics> value) {}

    private static final List<Figure> COUNTERS = List.of(
            new Figure(
                    "received_bytes",
                    "Bytes of datagrams from a peer",
                    counts -> counts.all.in().bytes()),
            new Figure(
                    "sent_bytes",
                    "Bytes of datagrams to a peer",
                    counts -> counts.all.out().bytes()),
            new Figure(
                    "received_packets",
                    "Datagrams from a peer",
                    counts -> counts.all.in().packets()),
            new Figure(
                    "sent_packets",
                    "Datagrams to a peer",
                    counts -> counts.all.out().packets()),
            new Figure("rejected_packets", "Forged, replayed or malformed datagrams", Statistics::rejected),
            new Figure("key_exchanges", "Key exchanges that have finished", Statistics::exchanges));

    /** {@code counts} are in the order of {@link #COUNTERS}. */
    private record Row(String peer, boolean up, List<Long> counts) {}

    private record Snapshot(List<Row> rows, List<String> problems) {}

    private TripeStatus() {}

    static void report(Servers servers, Report report) {
        servers.problem().ifPresent(report::problem);
        try {
            Optional<Daemon> daemon = servers.running();
            if (daemon.isPresent()) {
                write(daemon.get().inspect(TripeStatus::snapshot), report);
            }
        } catch (IOException | CroftException e) {
            report.problem(Problems.describe(e));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private static Snapshot snapshot(Server server) {
        List<Row> rows = server.peers().all().stream()
                .map(peer -> new Row(
                        peer.name(),
                        peer.hasKeys(),
                        COUNTERS.stream()
                                .map(figure -> figure.value.applyAsLong(peer.statistics()))
                                .toList()))
                .toList();
        Key main = server.keys().main().key();
        boolean expired = main.expiredAt(server.context().calendar().instant());
        return new Snapshot(
                rows, expired ? List.of("our key '%s' has expired; replace it".formatted(main.name())) : List.of());
    }

    private static void write(Snapshot snapshot, Report report) {
        snapshot.problems.forEach(report::problem);
        report.gauge("peers", "Peers that have been added", snapshot.rows.size());
        for (Row row : snapshot.rows) {
            report.gauge("peers_up", "Whether keys are agreed with a peer", row.up ? 1 : 0, "peer", row.peer);
            for (int i = 0; i < COUNTERS.size(); i++) {
                report.counter(COUNTERS.get(i).name, COUNTERS.get(i).help, row.counts.get(i), "peer", row.peer);
            }
        }
    }
}
