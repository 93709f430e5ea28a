package org.undercroft.connect.peers;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.undercroft.support.service.Ini;

/**
 * The whole of {@code peers.in}.
 *
 * @param server how a node should start its server, if the file says
 * @param doubts what is legal but probably a mistake
 */
public record PeerDatabase(SortedMap<String, PeerRecord> peers, Optional<ServerSection> server, List<String> doubts) {
    /** The section {@code [$server]}. */
    public record ServerSection(int port, Optional<String> key) {}

    private static final String SERVER = "$server";
    private static final int MAX_SECTIONS = 10_000;
    private static final int MAX_CHARACTERS = 1 << 24;

    /** Throws a {@link CroftException} that names the first bad line. */
    public static PeerDatabase of(Ini file) {
        if (!file.preamble().isEmpty()) {
            throw file.preamble().getFirst().place().error("a key must come after a [SECTION] line");
        }
        if (file.sections().size() > MAX_SECTIONS) {
            throw file.sections().get(MAX_SECTIONS).place().error("there are more than %d sections", MAX_SECTIONS);
        }
        Inheritance inheritance = new Inheritance(file.sections());
        SortedMap<String, PeerRecord> peers = new TreeMap<>();
        Optional<ServerSection> server = Optional.empty();
        Set<String> doubts = new LinkedHashSet<>();
        long characters = 0;
        for (Ini.Section section : file.sections()) {
            Map<String, Ini.Entry> entries = inheritance.entriesOf(section);
            if (section.name().equals(SERVER)) {
                server = Optional.of(server(new Values(section, entries)));
            } else if (!section.name().startsWith("@") && !section.name().startsWith("$")) {
                PeerRecord peer = peer(section, new Values(section, entries), doubts);
                peers.put(peer.name(), peer);
                characters +=
                        peer.values().values().stream().mapToInt(String::length).sum();
            }
            if (characters > MAX_CHARACTERS) {
                throw section.place().error("the values come to more than %d characters", MAX_CHARACTERS);
            }
        }
        return new PeerDatabase(peers, server, List.copyOf(doubts));
    }

    /** Reads a time such as {@code 30s}. */
    public static Optional<Duration> time(String text) {
        return Values.parseTime(text);
    }

    public Optional<PeerRecord> find(String name) {
        return Optional.ofNullable(peers.get(name));
    }

    private static PeerRecord peer(Ini.Section section, Values values, Set<String> doubts) {
        if (!section.name().matches("[^-\\p{Cntrl}]\\P{Cntrl}{0,254}")) {
            throw section.place().error("a peer's name has at most 255 printable characters, and no hyphen first");
        }
        PeerRecord peer = new PeerRecord(section.name(), values);
        if (peer.hooks().isEmpty()) {
            values.unused().stream()
                    .filter(section.entries()::contains)
                    .forEach(entry ->
                            doubts.add("%s: nothing uses '%s'; is it misspelt?".formatted(entry.place(), entry.key())));
        }
        if (peer.checksSources()
                && values.text("raddr").isEmpty()
                && values.text("nets").isEmpty()) {
            doubts.add(
                    "%s: [%s] has no raddr or nets, so all its packets will be dropped; give one, or source-check = no"
                            .formatted(section.place(), section.name()));
        }
        return peer;
    }

    private static ServerSection server(Values values) {
        ServerSection server =
                new ServerSection(values.number("port", 0, 0xffff).orElse(Endpoint.USUAL_PORT), values.text("key"));
        values.unused().stream().findFirst().ifPresent(entry -> {
            throw entry.place()
                    .error(
                            "[%s] takes only port and key, not '%s'; for more, use tripe:start in init.gosh",
                            SERVER, entry.key());
        });
        return server;
    }
}
