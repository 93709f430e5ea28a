package org.undercroft.tripe.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.AdminLines;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.admin.Client;
import org.undercroft.tripe.admin.Connection;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Events;

/**
 * An admin client on a pair of streams. One thread hands its lines to the server, a command at a time. Another writes
 * its answers from a bounded queue, so the server never waits for it, and drops it if the queue fills.
 */
final class StreamClient implements Connection {
    private static final int MAX_BACKLOG = 1 << 20;
    /** Enough for the longest command in UTF-8, and so enough to recognise a longer one. */
    private static final int MAX_LINE_BYTES = 4 * (AdminLines.LONGEST_COMMAND + 1);
    /** How long a command may go on after its client's input ends. A client that has gone looks the same. */
    private static final Duration LAST_COMMAND = Duration.ofSeconds(30);

    private final EventLoop loop;
    private final Admin admin;
    private final Events events;
    private final Client client;
    private final BlockingQueue<Optional<byte[]>> output = new LinkedBlockingQueue<>();
    private final AtomicInteger backlog = new AtomicInteger();
    private final Semaphore turn = new Semaphore(1);
    private final Thread reader;
    private final Thread writer;
    private boolean finished;

    /** A client's streams, and the kind of thread that may block on them. {@code whenClosed} follows the last write. */
    record Transport(InputStream in, OutputStream out, Thread.Builder threads, Runnable whenClosed) {}

    /** Call it on the server's thread. */
    StreamClient(EventLoop loop, Admin admin, Events events, Set<Broadcast> watched, Transport transport) {
        this.loop = loop;
        this.admin = admin;
        this.events = events;
        client = admin.connect(this, watched);
        reader = transport.threads.name("tripe-admin-in").unstarted(() -> read(new BufferedInputStream(transport.in)));
        writer = transport.threads.name("tripe-admin-out").unstarted(() -> {
            write(transport.out);
            // Not sooner, because interrupting a read closes the channel.
            reader.interrupt();
            transport.whenClosed.run();
        });
    }

    StreamClient start() {
        reader.start();
        writer.start();
        return this;
    }

    @Override
    public void send(List<String> line) {
        if (finished) {
            return;
        }
        byte[] bytes = (AdminLines.join(line) + "\n").getBytes(UTF_8);
        if (backlog.addAndGet(bytes.length) <= MAX_BACKLOG) {
            output.add(Optional.of(bytes));
            return;
        }
        finished = true;
        output.clear();
        writer.interrupt();
        loop.post(() -> {
            finish();
            events.warn("ADMIN", "client-write-error", "E105", "the client is not reading its output");
        });
    }

    @Override
    public void ready(Optional<AdminFailure> failure) {
        turn.release();
    }

    /** Disconnects, but lets the output drain. Call it on the server's thread. */
    void finish() {
        finished = true;
        admin.disconnect(client);
        output.add(Optional.empty());
    }

    boolean closed() {
        return !writer.isAlive();
    }

    /** Gives the output until {@code deadline}, by {@link System#nanoTime}, to drain. */
    void awaitClosed(long deadline) {
        try {
            writer.join(Duration.ofNanos(deadline - System.nanoTime()));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        writer.interrupt();
    }

    private void read(InputStream in) {
        try {
            for (String line = readLine(in); line != null; line = readLine(in)) {
                turn.acquire();
                String command = line;
                loop.post(() -> admin.execute(client, command));
            }
            if (!turn.tryAcquire(LAST_COMMAND.toSeconds(), TimeUnit.SECONDS)) {
                loop.post(() -> send(List.of("FAIL", "input-closed")));
            }
        } catch (IOException | InterruptedException _) {
            // Either way the client is finished.
        }
        loop.post(this::finish);
    }

    /** The next line, cut short if it is far too long; null at the end. */
    private static @Nullable String readLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = in.read();
        for (; next >= 0 && next != '\n'; next = in.read()) {
            if (line.size() < MAX_LINE_BYTES) {
                line.write(next);
            }
        }
        // A file of commands may have been saved with a byte-order mark, or with carriage returns.
        String text = line.toString(UTF_8).replaceFirst("^\\uFEFF", "");
        return next < 0 && text.isEmpty() ? null : text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
    }

    private void write(OutputStream out) {
        try {
            for (Optional<byte[]> line = output.take(); line.isPresent(); line = output.take()) {
                out.write(line.get());
                out.flush();
                backlog.addAndGet(-line.get().length);
            }
        } catch (IOException | InterruptedException _) {
            loop.post(this::finish);
        }
    }
}
