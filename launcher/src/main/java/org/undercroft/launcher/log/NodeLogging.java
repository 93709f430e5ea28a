package org.undercroft.launcher.log;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.undercroft.host.Logging;
import org.undercroft.support.Problems;
import org.undercroft.support.SettingsFiles;

/** Keeps the process's log and a node's {@code etc/logging.conf} in step. Thread-safe. */
public final class NodeLogging implements Logging {
    private final Log log = Log.OF_PROCESS;
    private final Path file;
    private final boolean dated;
    private volatile LogSettings settings;
    private volatile @Nullable String fault;

    /**
     * Fails if the file is malformed. An output that cannot be opened only leaves the log on standard error.
     *
     * @param dated whether lines on standard error start with the time
     */
    public NodeLogging(Path file, boolean dated) throws IOException {
        this.file = file;
        this.dated = dated;
        this.settings = LogSettings.parse(SettingsFiles.read(file), file);
        log.writeInBackground();
        log.use(settings.levels());
        try {
            log.use(open(settings));
        } catch (IOException e) {
            log.use(new Output.StandardError(dated));
            fault = Problems.describe(e);
            LoggerFactory.getLogger(Log.class).error("logging to standard error instead of {}", fault);
        }
    }

    /** Why lines are not reaching the chosen output. */
    public Optional<String> problem() {
        return Optional.ofNullable(fault).or(log::fault).map(reason -> "cannot write the log: " + reason);
    }

    @Override
    public Map<String, String> levels() {
        Map<String, String> levels =
                new TreeMap<>(Comparator.comparing((String source) -> source.equals(ALL) ? "" : source));
        levels.putAll(settings.levels().bySource());
        return levels;
    }

    @Override
    public synchronized void level(String source, String level) throws IOException {
        change(List.of("level", source), level.equals("default") ? Optional.empty() : Optional.of(level));
    }

    @Override
    public String output() {
        return settings.output();
    }

    @Override
    public synchronized void output(String output) throws IOException {
        change(List.of("output"), Optional.of(output));
    }

    /** Replaces the lines that start with {@code key}, and keeps the rest of the file, comments and all. */
    private void change(List<String> key, Optional<String> value) throws IOException {
        List<String> lines = new ArrayList<>(SettingsFiles.read(file));
        lines.removeIf(line -> Collections.indexOfSubList(List.of(line.strip().split("\\s+")), key) == 0);
        LogSettings changed = LogSettings.parse(lines, file);
        if (value.isPresent()) {
            String line = String.join(" ", key) + " " + value.get();
            if (line.chars().anyMatch(Character::isISOControl) || !line.equals(line.strip())) {
                throw new IOException("a setting cannot hold control characters, or end with a space");
            }
            changed = changed.with(line);
            lines.add(line);
        }
        Output output = open(changed);
        try {
            SettingsFiles.write(file, lines);
        } catch (IOException e) {
            output.close();
            throw e;
        }
        use(changed, output);
    }

    @Override
    public synchronized void reload() throws IOException {
        LogSettings read = LogSettings.parse(SettingsFiles.read(file), file);
        use(read, open(read));
    }

    private Output open(LogSettings chosen) throws IOException {
        return chosen.open(file.resolveSibling(""), dated);
    }

    private void use(LogSettings chosen, Output output) throws IOException {
        settings = chosen;
        fault = null;
        log.use(chosen.levels());
        log.use(output);
    }

    @Override
    public long dropped() {
        return log.dropped();
    }
}
