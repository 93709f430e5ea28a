package org.undercroft.support.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.undercroft.testkit.Eventually;

final class TurnsTest {
    private final Turns turns = new Turns(4);
    private final List<String> started = new CopyOnWriteArrayList<>();
    private final Map<String, Semaphore> ends = new ConcurrentHashMap<>();
    private final List<Thread> threads = new ArrayList<>();

    @AfterEach
    void finish() throws InterruptedException {
        ends.values().forEach(end -> end.release(100));
        for (Thread thread : threads) {
            thread.join();
        }
    }

    @Test
    void neitherAUserNorAHostCanTakeEveryPlace() {
        arrive(1, "a");
        arrive(1, "a");
        arrive(1, "b");
        arrive(1, "c");
        arrive(2, "a");
        assertThat(started).containsExactly("1a", "1b", "2a");
    }

    @Test
    void aFreePlaceGoesToTheHostThatHoldsFewest() {
        for (String user : List.of("a", "b", "c")) {
            arrive(1, user);
            arrive(2, user);
        }
        arrive(3, "a");
        assertThat(started).containsExactly("1a", "2a", "1b", "2b");

        endOf("1a").release();
        Eventually.holds("a fifth check", () -> started.size() == 5);
        assertThat(started).endsWith("3a");
    }

    /** Returns once the check is running or queued. */
    private void arrive(int host, String user) {
        Semaphore end = endOf(host + user);
        Thread thread = Thread.ofPlatform()
                .start(new FutureTask<>(() -> turns.take(new Visitor(host, user, ""), () -> {
                    started.add(host + user);
                    end.acquireUninterruptibly();
                    return true;
                })));
        threads.add(thread);
        Eventually.holds("a wait", () -> thread.getState().name().endsWith("WAITING"));
    }

    private Semaphore endOf(String check) {
        return ends.computeIfAbsent(check, _ -> new Semaphore(0));
    }
}
