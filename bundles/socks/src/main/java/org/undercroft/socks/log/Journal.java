package org.undercroft.socks.log;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.undercroft.support.Printable;
import org.undercroft.support.log.LogQueue;
import org.undercroft.support.log.Syslog.Severity;

/**
 * A server's log. Logging never waits, so any thread may do it. The server holds the journal, and so does each session
 * that may log; it closes when the last lets go.
 */
public final class Journal {
    private record Line(Instant time, Severity severity, String message, boolean fromServer) {}

    /** The outputs of one configuration. */
    public record Destinations(List<Output> everything, List<Output> errors) {
        public static final Destinations NONE = new Destinations(List.of(), List.of());

        public void close() {
            for (Output output :
                    Stream.concat(everything.stream(), errors.stream()).toList()) {
                try {
                    output.close();
                } catch (IOException _) {
                    // Each line was flushed as it was written, so nothing more is lost.
                }
            }
        }
    }

    private final LogQueue<Line> queue = new LogQueue<>(
            "socks-log",
            this::write,
            lost -> new Line(Instant.now(), Severity.WARNING, lost + " lines were lost", false));
    private final AtomicInteger holders = new AtomicInteger(1);
    private volatile Destinations destinations = Destinations.NONE;

    /** Writes to {@code next} from now on, and closes what it replaces. May block. */
    public void switchTo(Destinations next) {
        queue.flush();
        Destinations old = destinations;
        destinations = next;
        queue.flush();
        old.close();
    }

    /** Logs something about a client. */
    public void log(Severity severity, String message) {
        queue.add(new Line(Instant.now(), severity, message, false));
    }

    /** Logs something about the server itself, which its caller also shows on standard error. */
    public void announce(Severity severity, String message) {
        if (!destinations.equals(Destinations.NONE)) {
            queue.add(new Line(Instant.now(), severity, message, true));
        }
    }

    public long linesLost() {
        return queue.dropped();
    }

    /** Waits a little for the lines so far to be written. */
    public void flush() {
        queue.flush();
    }

    public void hold() {
        holders.incrementAndGet();
    }

    public void release() {
        if (holders.decrementAndGet() == 0) {
            Thread.ofPlatform().name("socks-log-closer").daemon().start(() -> {
                queue.close();
                destinations.close();
            });
        }
    }

    /** An output that fails does not keep the line from the others. */
    private void write(Line line) throws IOException {
        Destinations now = destinations;
        List<Output> outputs = new ArrayList<>(now.everything());
        if (line.fromServer()) {
            if (line.severity() != Severity.INFO) {
                outputs.addAll(now.errors());
            }
            outputs.removeIf(Output::isStandardError);
        }
        String message = Printable.of(line.message());
        boolean written = outputs.isEmpty();
        for (Output output : outputs) {
            try {
                output.write(line.time(), line.severity(), message);
                written = true;
            } catch (IOException _) {
                // The line counts as lost only if no output takes it.
            }
        }
        if (!written) {
            throw new IOException("no output took the line");
        }
    }
}
