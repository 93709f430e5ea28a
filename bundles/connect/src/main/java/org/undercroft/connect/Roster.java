package org.undercroft.connect;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.connect.peers.PeerDatabase;
import org.undercroft.connect.peers.PeerRecord;
import org.undercroft.support.service.Announcer;

/** The peers that are looked after in one run of a server, and its notifications about them. Thread-safe. */
final class Roster {
    private final Surroundings surroundings;
    private final Supplier<PeerDatabase> database;
    private final SortedMap<String, Tether> tethers = new TreeMap<>();
    private final Map<String, BlockingQueue<List<String>>> greetings = new ConcurrentHashMap<>();
    private Set<String> automatic = Set.of();
    private boolean closed;

    Roster(Surroundings surroundings, Supplier<PeerDatabase> database) {
        this.surroundings = surroundings;
        this.database = database;
    }

    Announcer announcer() {
        return surroundings.announcer();
    }

    /** Brings the server into line with the file. An automatic peer is called once, when it becomes one. */
    void follow() throws IOException, InterruptedException {
        List<String> present = surroundings.peerNames();
        synchronized (this) {
            PeerDatabase peers = database.get();
            tethers.forEach((name, tether) -> tether.update(peers.find(name)));
            Set<String> before = automatic;
            automatic = peers.peers().values().stream()
                    .filter(PeerRecord::automatic)
                    .map(PeerRecord::name)
                    .collect(Collectors.toSet());
            for (PeerRecord peer : peers.peers().values()) {
                if (present.contains(peer.name())) {
                    tether(peer.name()).adopt(peer);
                } else if (peer.automatic() && !before.contains(peer.name())) {
                    tether(peer.name()).call(peer);
                }
            }
        }
    }

    synchronized Tether tether(String name) {
        return tethers.computeIfAbsent(name, _ -> {
            Tether tether = new Tether(surroundings, name);
            if (closed) {
                tether.close();
            }
            return tether;
        });
    }

    /** By the peer's name, in order. */
    synchronized Map<String, Pursuit> pursuits() {
        Map<String, Pursuit> found = new TreeMap<>();
        tethers.forEach((name, tether) -> tether.pursuit().ifPresent(pursuit -> found.put(name, pursuit)));
        return found;
    }

    Optional<Pursuit> pursuitOf(String name) {
        return known(name).flatMap(Tether::pursuit);
    }

    /** Issues a token, and adds the peer at the address from which the token comes back. */
    void awaitGreeting(PeerRecord peer, Duration timeout, Consumer<List<String>> info)
            throws IOException, InterruptedException {
        String token = surroundings.server().call("GETCHAL").getFirst().getFirst();
        BlockingQueue<List<String>> greeting = new ArrayBlockingQueue<>(1);
        greetings.put(token, greeting);
        try {
            info.accept(List.of(token));
            List<String> address = greeting.poll(timeout.toSeconds(), TimeUnit.SECONDS);
            if (address == null) {
                throw new AdminFailure("'" + peer.name() + "' did not send the token back in time", "connect-timeout");
            }
            PeerRecord latest = database.get()
                    .find(peer.name())
                    .filter(PeerRecord::passive)
                    .orElseThrow(() -> new AdminFailure(
                            "'" + peer.name() + "' is no longer a passive peer", "unknown-peer", peer.name()));
            tether(peer.name()).admit(latest, address, true).await();
        } finally {
            greetings.remove(token);
        }
    }

    /** Never blocks. */
    void noted(List<String> note) {
        if (note.size() < 2) {
            return;
        }
        String subject = note.get(1);
        List<String> address = note.subList(2, note.size());
        switch (note.getFirst()) {
            case "ADD" ->
                database.get().find(subject).ifPresent(peer -> tether(subject).adopt(peer));
            case "BYE" -> known(subject).ifPresent(Tether::heardGoodbye);
            case "KILL" -> known(subject).ifPresent(Tether::heardKill);
            case "KNOCK" -> knocked(subject, address);
            case "GREET" -> Optional.ofNullable(greetings.remove(subject)).ifPresent(waiting -> waiting.add(address));
            default -> {}
        }
    }

    /** The receipts end when every peer's outstanding work has. */
    synchronized List<Receipt> close() {
        List<Receipt> receipts = closed
                ? List.of()
                : tethers.values().stream().map(Tether::close).toList();
        closed = true;
        return receipts;
    }

    private synchronized Optional<Tether> known(String name) {
        return Optional.ofNullable(tethers.get(name));
    }

    private void knocked(String name, List<String> address) {
        Optional<PeerRecord> peer = database.get().find(name);
        if (peer.isEmpty()) {
            refuse(name, "unknown-peer");
        } else if (!peer.get().passive()) {
            refuse(name, "not-passive");
        } else if (!peer.get().key().equals(PeerRecord.keyThatKnocksAs(name))) {
            refuse(name, "wrong-key");
        } else {
            tether(name).admit(peer.get(), address, false);
        }
    }

    private void refuse(String name, String reason) {
        Thread.startVirtualThread(() -> announcer().warn("knock-refused", name, reason));
    }
}
