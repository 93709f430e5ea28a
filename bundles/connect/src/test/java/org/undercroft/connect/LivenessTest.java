package org.undercroft.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.connect.peers.PeerRecord;

class LivenessTest {
    private final List<String> commands = new ArrayList<>();
    private final AtomicInteger answers = new AtomicInteger();

    @Test
    void backsOffByDoublingUpToFiveMinutes() {
        assertThat(IntStream.of(0, 1, 2, 3, 9, 10, 1000)
                        .mapToObj(failures -> Liveness.backoff(failures).toSeconds()))
                .containsExactly(0L, 1L, 2L, 4L, 256L, 300L, 300L);
    }

    @Test
    void givesUpOnlyAfterEveryTryOfOneCheckIsLost() throws Exception {
        Liveness liveness = hearing("ping-ok", "ping-timeout", "ping-ok", "ping-timeout", "ping-timeout");
        assertThat(liveness.watch(Duration.ZERO, answers::incrementAndGet)).isEqualTo(Liveness.Ending.SILENT);
        assertThat(answers).hasValue(2);
        assertThat(commands).filteredOn("EPING -timeout 5 bob"::equals).hasSize(5);
    }

    @Test
    void spendsItsBackoffWaitingForKeys() throws Exception {
        assertThat(hearing("ping-timeout").watch(Duration.ofSeconds(8), answers::incrementAndGet))
                .isEqualTo(Liveness.Ending.SILENT);
        assertThat(commands).containsExactly("KXWAIT -timeout 13 bob", "EPING -timeout 5 bob");
    }

    @Test
    void doesNotTakeARemovedPeerForASilentOne() throws Exception {
        assertThat(hearing("ping-peer-died").watch(Duration.ZERO, answers::incrementAndGet))
                .isEqualTo(Liveness.Ending.REMOVED);
    }

    private Liveness hearing(String... pings) {
        Iterator<String> results = List.of(pings).iterator();
        AdminServer server = new AdminServer() {
            @Override
            public Path socket() {
                return Path.of("unused");
            }

            @Override
            public List<List<String>> call(List<String> words) {
                commands.add(String.join(" ", words));
                return words.getFirst().equals("EPING") ? List.of(List.of(results.next())) : List.of();
            }
        };
        return new Liveness(server, "bob", new PeerRecord.Checks(Duration.ZERO, Duration.ofSeconds(5), 2));
    }
}
