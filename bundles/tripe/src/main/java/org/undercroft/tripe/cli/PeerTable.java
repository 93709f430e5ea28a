package org.undercroft.tripe.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.support.Printable;
import org.undercroft.tripe.core.Addresses;
import org.undercroft.tripe.server.Peer;
import org.undercroft.tripe.server.Statistics;

/** {@code tripe:peers}: exact numbers for scripts, and rounded ones for people. */
final class PeerTable {
    private static final List<String> HEADINGS =
            List.of("PEER", "STATE", "INTERFACE", "ENDPOINT", "LAST HANDSHAKE", "RECEIVED", "SENT", "ROUND TRIP");
    /** In place of a time that has not been measured. */
    private static final int NONE = -1;

    private record Row(
            String name,
            String state,
            String device,
            String endpoint,
            Optional<Duration> handshake,
            long received,
            long sent,
            Optional<Duration> roundTrip) {
        static Row of(Peer peer) {
            Statistics counts = peer.statistics();
            String state = peer.hasKeys() ? "up" : peer.exchange().corked() ? "corked" : "down";
            return new Row(
                    peer.name(),
                    state,
                    peer.interfaceName(),
                    Addresses.endpoint(peer.address()),
                    counts.sinceExchange(),
                    counts.all.in().bytes(),
                    counts.all.out().bytes(),
                    counts.roundTrip());
        }

        Map<String, Object> values() {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("name", name);
            row.put("state", state);
            row.put("interface", device);
            row.put("endpoint", endpoint);
            row.put("handshakeAgeSeconds", handshake.map(Duration::toSeconds).orElse((long) NONE));
            row.put("receivedBytes", received);
            row.put("sentBytes", sent);
            row.put(
                    "roundTripMicros",
                    roundTrip.map(time -> time.toNanos() / 1000).orElse((long) NONE));
            return row;
        }

        List<String> cells() {
            return List.of(
                    Printable.of(name),
                    state,
                    Printable.of(device),
                    endpoint,
                    handshake.map(PeerTable::ago).orElse("never"),
                    size(received),
                    size(sent),
                    roundTrip
                            .map(time -> String.format(Locale.ROOT, "%.1f ms", (double) time.toNanos() / 1e6))
                            .orElse("-"));
        }
    }

    private final Servers servers;

    PeerTable(Servers servers) {
        this.servers = servers;
    }

    Command command() {
        return Command.named("tripe:peers", "List the peers, with their endpoints, handshakes and traffic")
                .example("tripe:peers")
                .with(Command.Trait.LISTING)
                .runs(call -> {
                    List<Row> rows = servers.require()
                            .inspect(server ->
                                    server.peers().all().stream().map(Row::of).toList());
                    call.list(rows.stream().map(Row::values).toList(), () -> print(call, rows));
                    return 0;
                });
    }

    private static void print(Invocation call, List<Row> rows) throws IOException {
        List<List<String>> lines = Stream.concat(
                        Stream.of(HEADINGS), rows.stream().map(Row::cells))
                .toList();
        String format = IntStream.range(0, HEADINGS.size())
                .mapToObj(column -> "%-"
                        + lines.stream()
                                .mapToInt(line -> line.get(column).length())
                                .max()
                                .orElseThrow() + "s")
                .collect(Collectors.joining("  "));
        for (List<String> line : lines) {
            call.println(format.formatted(line.toArray()).stripTrailing());
        }
    }

    private static String ago(Duration age) {
        return (age.toMinutes() == 0
                        ? age.toSeconds() + " s"
                        : age.toHours() == 0 ? age.toMinutes() + " min" : age.toHours() + " h")
                + " ago";
    }

    private static String size(long bytes) {
        int thousands = (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes | 1)) / 10;
        return thousands == 0
                ? bytes + " B"
                : String.format(
                        Locale.ROOT,
                        "%.1f %ciB",
                        (double) bytes / (double) (1L << (10 * thousands)),
                        "KMGTPE".charAt(thousands - 1));
    }
}
