package org.undercroft.api.posix;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** The service that notices changes to files, with one thread for all its users. */
@ProviderType
public interface FileWatch {
    /**
     * Runs {@code changed} soon after {@code file} is made, altered, replaced or removed, once it has stopped changing.
     * Other files wait while it runs.
     *
     * @return what ends the watch
     */
    Runnable watch(Path file, Runnable changed);
}
