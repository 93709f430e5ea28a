package org.undercroft.shell;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Signals;

/** What lasts for a whole session. Thread-safe, since the stages of a pipeline share it. */
final class State {
    private final Map<String, Object> variables = new ConcurrentHashMap<>();
    private volatile Path directory;
    private volatile int status;
    private volatile Signals.@Nullable Kind signal;

    State(Path directory) {
        this.directory = directory;
    }

    Map<String, Object> variables() {
        return variables;
    }

    Path directory() {
        return directory;
    }

    void directory(Path changed) {
        directory = changed;
    }

    /** Of the last statement. */
    int status() {
        return status;
    }

    void status(int latest) {
        status = latest;
    }

    void signalled(Signals.@Nullable Kind latest) {
        signal = latest;
    }

    /** Ends the script if a signal has come. No {@code ||} can catch that. */
    void obeySignal() {
        Signals.Kind received = signal;
        if (received != null) {
            throw new Jump.Exit(received.status(), false);
        }
    }
}
