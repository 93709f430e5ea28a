package org.undercroft.support.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.support.Problems;
import org.undercroft.support.TextFiles;

/** The last good version of a file, and what is wrong with the latest. Thread-safe. */
public final class ConfigFile<T> {
    private static final int LIMIT = 1 << 20;

    private final Path path;
    private final Function<Ini, T> parser;
    private volatile T current;
    private @Nullable String lastText;
    private @Nullable Exception problem;

    /** Until a good version has been read, the file counts as empty. */
    public ConfigFile(Path path, Function<Ini, T> parser) {
        this.path = path;
        this.parser = parser;
        current = parser.apply(new Ini(List.of(), List.of()));
        refresh();
    }

    public Path path() {
        return path;
    }

    public T current() {
        return current;
    }

    /** Why the file as it now stands is not in force. */
    public synchronized Optional<String> problem() {
        return Optional.ofNullable(problem).map(Problems::describe);
    }

    /** The tokens of the warning about {@link #problem}; empty if there is none. */
    public synchronized List<String> warning() {
        return problem == null
                ? List.of()
                : List.of(
                        "config-file-error",
                        problem instanceof IOException ? "IOError" : "ValueError",
                        Problems.describe(problem));
    }

    /** Reads the file again, and returns whether there is news, good or bad. */
    public synchronized boolean refresh() {
        try {
            String text = TextFiles.read(path, LIMIT);
            if (text.equals(lastText)) {
                return false;
            }
            lastText = text;
            current = parser.apply(Ini.parse(path.toString(), text));
            problem = null;
        } catch (CroftException e) {
            problem = e;
        } catch (IOException e) {
            lastText = null;
            problem = e;
        }
        return true;
    }
}
