package org.undercroft.api.tripe;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The service that starts a node's TrIPE server for another bundle. */
@ProviderType
public interface ServerStarter {
    /**
     * Starts the server with the keyrings and admin socket in {@code directory}, unless it is running.
     *
     * @param keyTag names our main key, or is null for the latest one of TrIPE's type
     */
    void ensureRunning(Path directory, int port, @Nullable String keyTag) throws IOException;
}
