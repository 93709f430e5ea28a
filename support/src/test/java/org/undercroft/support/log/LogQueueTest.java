package org.undercroft.support.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogQueueTest {
    private final List<String> written = new CopyOnWriteArrayList<>();

    @Test
    void aStuckWriterCostsLinesAndNotTime() {
        Semaphore disk = new Semaphore(0);
        int kept = LogQueue.CAPACITY + 1;
        try (LogQueue<String> queue = new LogQueue<>(
                "log",
                line -> {
                    disk.acquireUninterruptibly();
                    written.add(line);
                },
                lost -> "lost " + lost)) {
            IntStream.range(0, kept + 5).forEach(i -> queue.add("line " + i));
            assertThat(queue.dropped()).isEqualTo(5);
            disk.release(2 * kept);
        }
        assertThat(written).hasSize(kept + 1).startsWith("line 0", "line 1").endsWith("line " + (kept - 1), "lost 5");
    }

    @Test
    void aLineThatCannotBeWrittenIsCounted() {
        try (LogQueue<String> queue = new LogQueue<>(
                "log",
                line -> {
                    if (line.equals("bad")) {
                        throw new IOException("disk full");
                    }
                    written.add(line);
                },
                lost -> "lost " + lost)) {
            queue.add("bad");
            queue.add("good");
        }
        assertThat(written).containsExactly("good", "lost 1");
    }
}
