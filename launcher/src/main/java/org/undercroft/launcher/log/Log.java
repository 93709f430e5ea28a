package org.undercroft.launcher.log;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.event.Level;
import org.undercroft.support.Problems;
import org.undercroft.support.log.LogQueue;

/** Takes every logger's lines to one output. At first it writes them at once, to standard error. Thread-safe. */
public final class Log implements ILoggerFactory {
    public static final Log OF_PROCESS = new Log();

    private final Map<String, Source> sources = new ConcurrentHashMap<>();
    private Levels levels = Levels.DEFAULT;
    private volatile Output output = new Output.StandardError(false);
    private volatile @Nullable LogQueue<Line> queue;
    private volatile @Nullable String fault;

    private Log() {}

    @Override
    public Logger getLogger(String name) {
        Source known = sources.get(name);
        return known != null ? known : newSource(name);
    }

    private synchronized Source newSource(String name) {
        return sources.computeIfAbsent(name, _ -> new Source(name, this, levels));
    }

    /** From now on nobody waits for the output, except the process as it exits. For anything with an event loop. */
    public synchronized void writeInBackground() {
        if (queue == null) {
            LogQueue<Line> started = new LogQueue<>("log", this::write, Log::lossNotice);
            Runtime.getRuntime().addShutdownHook(new Thread(started::flush));
            queue = started;
        }
    }

    private static Line lossNotice(long lost) {
        return new Line(Instant.now(), Level.WARN, "Log", lost + " lines were lost: the output was slow or broken", "");
    }

    void add(Line line) {
        LogQueue<Line> background = queue;
        if (background != null) {
            background.add(line);
            return;
        }
        try {
            write(line);
        } catch (IOException _) {
            // There is nowhere left to say so.
        }
    }

    private void write(Line line) throws IOException {
        Output tried = output;
        try {
            tried.write(line);
            fault = null;
        } catch (IOException e) {
            if (tried.equals(output)) {
                fault = Problems.describe(e);
                throw e;
            }
            write(line); // It was closed under us, for a successor.
        }
    }

    synchronized void use(Levels chosen) {
        levels = chosen;
        sources.values().forEach(source -> source.follow(chosen));
    }

    /** The lines so far still go to the old output, unless it is stuck. */
    void use(Output next) throws IOException {
        flush();
        try (Output _ = output) {
            output = next;
            fault = null;
        }
    }

    /** Waits a moment for the lines so far, so that what is written to standard error next comes after them. */
    public void flush() {
        LogQueue<Line> background = queue;
        if (background != null) {
            background.flush();
        }
    }

    /** Why the latest line could not be written. */
    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    long dropped() {
        LogQueue<Line> background = queue;
        return background == null ? 0 : background.dropped();
    }
}
