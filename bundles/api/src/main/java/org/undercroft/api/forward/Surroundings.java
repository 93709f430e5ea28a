package org.undercroft.api.forward;

import java.nio.file.Path;
import org.osgi.annotation.versioning.ProviderType;

/** What a forwarder offers its sources and targets. Thread-safe. */
@ProviderType
public interface Surroundings {
    /** The file that the configuration means by {@code name}. */
    Path resolve(String name);

    /** False in a node, whose descriptors and identity are not the forwarder's to use. */
    boolean ownsProcess();

    /** Logs a line, with control characters escaped. */
    void info(String message);

    /** Like {@link #info}, for something that went wrong. */
    void warn(String message);

    /** Keeps {@code croft fw} from exiting of its own accord until the result is run. */
    Runnable hold();
}
