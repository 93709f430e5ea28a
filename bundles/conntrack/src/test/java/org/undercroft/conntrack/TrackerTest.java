package org.undercroft.conntrack;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.api.monitor.NetworkMonitor;
import org.undercroft.api.monitor.NetworkMonitor.Verdict;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.testkit.Eventually;

/** The service, against a server and a routing table that are only lists. */
class TrackerTest implements AdminServer, NetworkMonitor {
    private static final String GROUPS = "monitors = timer\n[vpn]\nhome = 10.0.0.0/8\naway = 0/0\n[b]\nbackup = 0/0\n";

    private final Set<String> peers = new ConcurrentSkipListSet<>(Set.of("vpn-other"));
    private final List<String> said = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Observer> timer = new CompletableFuture<>();
    private volatile String source = "10.0.0.2";
    private Path file;
    private Tracker tracker;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        file = Files.writeString(folder.resolve("conntrack.conf"), GROUPS);
        tracker = new Tracker(file, _ -> Optional.of(InetAddress.ofLiteral(source)), () -> List.of(this));
        tracker.attached(this);
        tracker.manually(true, List.of());
        assertThat(peers).containsExactly("backup", "home", "vpn-other");
        said.clear();
    }

    @AfterEach
    void stop() {
        tracker.close();
    }

    @Test
    void theTimerFindsAChangeAndTheOldPeerGoesFirst() {
        source = "192.0.2.2";
        timer.join().report(Verdict.UNKNOWN, "interval-timer");
        Eventually.holds("four commands", () -> said.size() == 4);
        assertThat(said)
                .containsExactly(
                        "NOTIFY conntrack up interval-timer",
                        "SVCSUBMIT connect inactive home",
                        "SVCSUBMIT connect active away",
                        "SVCSUBMIT connect kick backup");
    }

    @Test
    void saysNothingWhenNothingChanges() throws Exception {
        tracker.manually(true, List.of());
        assertThat(said).isEmpty();
    }

    @Test
    void noMonitorUndoesAManualDown() throws Exception {
        tracker.manually(false, List.of("away"));
        peers.add("home");
        timer.join().report(Verdict.ONLINE, "interval-timer");
        Eventually.holds("the stray peer to go", () -> !peers.contains("home"));
        assertThat(peers).containsExactly("vpn-other");
        assertThat(said).contains("NOTIFY conntrack down manual away", "NOTIFY conntrack down interval-timer");
    }

    @Test
    void aBadFileChangesNothingAndAPeerThatLeavesAGoodOneIsStopped() throws Exception {
        Files.writeString(file, "[vpn]\nhome = nonsense\n");
        tracker.manually(true, List.of());
        assertThat(said)
                .singleElement()
                .asString()
                .startsWith("WARN conntrack config-file-error ValueError " + file + ":2:");
        Files.writeString(file, GROUPS.replace("home", "house"));
        tracker.manually(true, List.of());
        assertThat(peers).containsExactly("backup", "house", "vpn-other");
    }

    @Override
    public Path socket() {
        return Path.of("unused");
    }

    @Override
    public List<List<String>> call(List<String> words) {
        if (words.getLast().matches("LIST|adopted")) {
            return peers.stream().map(List::of).toList();
        }
        said.add(String.join(" ", words));
        if (words.contains("active")) {
            peers.add(words.getLast());
        } else if (words.contains("inactive")) {
            peers.remove(words.getLast());
        }
        return List.of();
    }

    @Override
    public String name() {
        return "timer";
    }

    @Override
    public void watch(Observer observer) {
        timer.complete(observer);
    }
}
