package org.undercroft.connect;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.connect.peers.HostNames;
import org.undercroft.connect.peers.PeerDatabase;
import org.undercroft.connect.peers.PeerRecord;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.service.ConfigFile;
import org.undercroft.support.service.FileService;
import org.undercroft.support.service.Jobs;

/** The connect service: its file, its jobs, and the {@link Roster} of whichever server it has now. */
final class Connector implements FileService {
    static final String NAME = "connect";

    private static final Logger LOG = LoggerFactory.getLogger(NAME);
    private static final Duration GREETING_WAIT = Duration.ofSeconds(30);
    private static final Duration CLOSING_WAIT = Duration.ofSeconds(5);

    private final ConfigFile<PeerDatabase> file;
    private final HostNames.Resolver resolver;
    private final Consumer<ConfigFile<PeerDatabase>> whenRead;
    private final Jobs jobs = new Jobs()
            .add("active PEER", 1, 1, (words, _) -> call(words.getFirst()))
            .add("adopted", 0, 0, (_, info) -> roster().pursuits().keySet().forEach(name -> info.accept(List.of(name))))
            .add(
                    "inactive PEER",
                    1,
                    1,
                    (words, _) -> roster().tether(peer(words.getFirst()).name())
                            .drop()
                            .await())
            .add(
                    "info PEER",
                    1,
                    1,
                    (words, info) -> peer(words.getFirst())
                            .values()
                            .forEach((key, value) -> info.accept(List.of(key + "=" + value))))
            .add("kick PEER", 1, 1, (words, _) -> kick(words.getFirst()))
            .add(
                    "list-active",
                    0,
                    0,
                    (_, info) ->
                            peers().filter(peer -> !peer.passive()).forEach(peer -> info.accept(List.of(peer.name()))))
            .add("passive [-timeout TIME] USER", 1, 3, this::awaitCaller)
            .add(
                    "userpeer USER",
                    1,
                    1,
                    (words, info) ->
                            info.accept(List.of(peerOf(words.getFirst()).name())));
    private volatile @Nullable Roster roster;

    /** {@code whenRead} runs when the file has been read and there is no server. */
    Connector(Path path, HostNames.Resolver resolver, Consumer<ConfigFile<PeerDatabase>> whenRead) {
        this.resolver = resolver;
        this.whenRead = whenRead;
        file = new ConfigFile<>(path, PeerDatabase::of);
        digest();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ConfigFile<PeerDatabase> file() {
        return file;
    }

    @Override
    public void run(List<String> words, Consumer<List<String>> info) throws IOException, InterruptedException {
        jobs.run(words, info);
    }

    @Override
    public void attached(AdminServer server) {
        Roster fresh = new Roster(
                new Surroundings(server, resolver, file.path().toAbsolutePath().resolveSibling("")), file::current);
        roster = fresh;
        Thread.startVirtualThread(() -> follow(fresh));
    }

    @Override
    public void noted(List<String> tokens) {
        current().ifPresent(found -> found.noted(tokens));
    }

    @Override
    public void detached() {
        current().ifPresent(Roster::close);
        roster = null;
    }

    @Override
    public void reload() {
        if (file.refresh()) {
            Optional<Roster> before = current();
            digest();
            before.ifPresent(this::follow);
        }
    }

    /** Leaves the peers in the server, where a new version of the service will adopt them. */
    @Override
    public void close() {
        long deadline = System.nanoTime() + CLOSING_WAIT.toNanos();
        try {
            for (Receipt receipt : current().map(Roster::close).orElse(List.of())) {
                if (!receipt.endsBy(deadline)) {
                    LOG.warn("a hook is still running");
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Starts to disconnect every peer, which {@link #close} waits for. */
    void dropAll() {
        current()
                .ifPresent(found -> found.pursuits()
                        .keySet()
                        .forEach(name -> found.tether(name).drop()));
    }

    Stream<PeerRecord> peers() {
        return file.current().peers().values().stream();
    }

    Optional<Pursuit.Progress> progressOf(String name) {
        return current().flatMap(found -> found.pursuitOf(name)).map(Pursuit::progress);
    }

    PeerRecord peer(String name) {
        if (file.current().find(name).isEmpty()) {
            reload();
        }
        return file.current()
                .find(name)
                .orElseThrow(() -> new AdminFailure(
                        file.problem().orElse("%s has no peer '%s'; see connect:peers".formatted(file.path(), name)),
                        "unknown-peer",
                        name));
    }

    private Optional<Roster> current() {
        return Optional.ofNullable(roster);
    }

    private Roster roster() {
        return current()
                .orElseThrow(() -> new AdminFailure(
                        "the TrIPE server is not running; put a line [$server] in peers.in, or run tripe:start",
                        "no-server"));
    }

    private void digest() {
        if (file.problem().isEmpty()) {
            file.current().doubts().forEach(doubt -> LOG.warn("{}", Printable.of(doubt)));
        }
        if (roster == null) {
            whenRead.accept(file);
        }
    }

    private void follow(Roster target) {
        try {
            target.announcer().check(file);
            target.follow();
        } catch (IOException | CroftException e) {
            LOG.warn("cannot act on {}: {}", file.path(), Printable.of(Problems.describe(e)));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void call(String name) throws InterruptedException {
        PeerRecord peer = peer(name);
        if (peer.passive()) {
            throw new AdminFailure(
                    "'" + name + "' is passive; to call it, give it 'peer = HOST'", "passive-peer", name);
        }
        Tether tether = roster().tether(name);
        tether.call(peer).await();
        Optional<Pursuit> pursuit = tether.pursuit();
        if (pursuit.isPresent()) {
            pursuit.get().awaitFirstCall();
        }
    }

    private void kick(String name) throws InterruptedException {
        if (roster().pursuitOf(name).isEmpty()) {
            throw new AdminFailure(
                    "'%s' is not connected; see connect:peers".formatted(name), "peer-not-adopted", name);
        }
        roster().tether(name).kick().await();
    }

    private void awaitCaller(List<String> words, Consumer<List<String>> info) throws IOException, InterruptedException {
        Duration timeout = GREETING_WAIT;
        if (words.size() == 3 && words.getFirst().equals("-timeout")) {
            timeout = PeerDatabase.time(words.get(1))
                    .orElseThrow(() -> new AdminFailure(
                            "'" + words.get(1) + "' is not a time, such as 30s or 2m", "bad-time-spec", words.get(1)));
        } else if (words.size() > 1) {
            throw new AdminFailure("usage: passive [-timeout TIME] USER", "bad-svc-syntax", "passive");
        }
        roster().awaitGreeting(peerOf(words.getLast()), timeout, info);
    }

    private PeerRecord peerOf(String user) {
        List<PeerRecord> found = peers().filter(
                        peer -> peer.passive() && peer.user().equals(user))
                .toList();
        if (found.size() != 1) {
            throw new AdminFailure(
                    "%s passive peer has the user '%s'".formatted(found.isEmpty() ? "no" : "more than one", user),
                    found.isEmpty() ? "unknown-user" : "ambiguous-user",
                    user);
        }
        return found.getFirst();
    }
}
