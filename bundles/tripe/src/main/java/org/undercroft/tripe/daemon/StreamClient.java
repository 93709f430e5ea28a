package org.undercroft.tripe.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.core.Wire;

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
    private final InputStream in;

    /** The input that has been read, but not yet passed to the server's thread. */
    private final ByteArrayOutputStream partLine = new ByteArrayOutputStream();

    /** The line that has been passed to the server's thread, until it is run. */
    private volatile @Nullable String posted;

    private volatile boolean handingOver;
    private volatile boolean writeFailed;
    private boolean finished;

    /** A client's streams, and the kind of thread that may block on them. {@code whenClosed} follows the last write. */
    record Transport(InputStream in, OutputStream out, Thread.Builder threads, Runnable whenClosed) {}

    /** Call it on the server's thread. */
    StreamClient(EventLoop loop, Admin admin, Events events, Set<Broadcast> watched, Transport transport) {
        this.loop = loop;
        this.admin = admin;
        this.events = events;
        client = admin.connect(this, watched);
        in = new BufferedInputStream(transport.in);
        reader = transport.threads.name("tripe-admin-in").unstarted(this::read);
        writer = transport.threads.name("tripe-admin-out").unstarted(() -> {
            write(transport.out);
            // Not sooner, because interrupting a read may close the stream.
            reader.interrupt();
            if (!handingOver || writeFailed) {
                transport.whenClosed.run();
            }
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

    void restore(Parcel saved) {
        admin.restore(client, saved);
    }

    /** Stops reading, and lets the output drain without closing the connection. Call it on the server's thread. */
    void beginHandOver() {
        handingOver = !finished;
        ChannelStreams.interruptAndJoin(reader);
        output.add(Optional.empty());
    }

    /** Follows {@link #awaitClosed}. Empty if the client has gone, or did not take its output in time. */
    Optional<Parcel> save() {
        ChannelStreams.interruptAndJoin(writer);
        if (!handingOver || writeFailed) {
            return Optional.empty();
        }
        String line = posted;
        try {
            byte[] unread = Wire.join(
                    line == null ? new byte[0] : (line + "\n").getBytes(UTF_8),
                    partLine.toByteArray(),
                    in.readNBytes(in.available()));
            return Optional.of(admin.save(client).with("unread", unread));
        } catch (IOException e) {
            throw new UncheckedIOException("bytes in memory cannot fail to be read", e);
        }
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

    private void read() {
        try {
            for (String line = readLine(); line != null; line = readLine()) {
                turn.acquire();
                String command = line;
                posted = command;
                partLine.reset();
                loop.post(() -> {
                    posted = null;
                    admin.execute(client, command);
                });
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
    private @Nullable String readLine() throws IOException {
        int next = in.read();
        for (; next >= 0 && next != '\n'; next = in.read()) {
            if (partLine.size() < MAX_LINE_BYTES) {
                partLine.write(next);
            }
        }
        // A file of commands may have been saved with a byte-order mark, or with carriage returns.
        String text = partLine.toString(UTF_8).replaceFirst("^\\uFEFF", "");
        if (next >= 0) {
            partLine.write(next);
        }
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
            writeFailed = true;
            loop.post(this::finish);
        }
    }
}
