package org.undercroft.auth.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.undercroft.support.auth.OwnThread;

/** The server's end of one worker. One thread at a time may ask, and any may close. */
final class Worker implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Process process;

    /** An empty one marks the end. */
    private final BlockingQueue<Optional<List<byte[]>>> replies = new LinkedBlockingQueue<>();

    private volatile long lastUsed = System.nanoTime();

    Worker(Process process) {
        this.process = process;
        Thread.ofPlatform().daemon().name("auth-worker-" + process.pid()).start(this::collect);
    }

    private void collect() {
        try (InputStream in = process.getInputStream()) {
            while (true) {
                replies.add(Optional.of(Wire.read(in)));
            }
        } catch (IOException _) {
            replies.add(Optional.empty());
        }
    }

    List<String> ask(List<byte[]> request) throws IOException {
        Wire.write(request, process.getOutputStream());
        return next();
    }

    /** The worker's next message. Its first says that it is ready. */
    List<String> next() throws IOException {
        try {
            Optional<List<byte[]>> reply = replies.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (reply == null) {
                throw new IOException("no answer came in %d seconds".formatted(PATIENCE.toSeconds()));
            }
            lastUsed = System.nanoTime();
            return reply.orElseThrow(() -> new IOException("its worker process ended")).stream()
                    .map(field -> new String(field, UTF_8))
                    .toList();
        } catch (InterruptedException e) {
            throw OwnThread.interrupted();
        }
    }

    /** Whether it is alive, and has said nothing out of turn. */
    boolean isFit() {
        return process.isAlive() && replies.isEmpty();
    }

    Duration idleTime() {
        return Duration.ofNanos(System.nanoTime() - lastUsed);
    }

    /** Ends its input, and so its life. A signal would not do, since it may be root's and this process not. */
    @Override
    public void close() {
        try {
            process.getOutputStream().close();
        } catch (IOException _) {
            // It has gone already.
        }
    }
}
