package org.undercroft.api.tripe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A running server, as its admin clients see it. Thread-safe. */
@ProviderType
public interface AdminServer {
    /** Where other programs reach it. */
    Path socket();

    /**
     * Runs one admin command. Interrupting the caller cancels it.
     *
     * @return the tokens of its {@code INFO} lines
     * @throws AdminFailure if the server answers {@code FAIL}
     */
    List<List<String>> call(List<String> words) throws IOException, InterruptedException;

    default List<List<String>> call(String... words) throws IOException, InterruptedException {
        return call(List.of(words));
    }
}
