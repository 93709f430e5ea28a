package org.undercroft.host;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;

/** Changes bundles for the shell, by the same rules of trust as {@code deploy/}. Bundles are known by number. */
public interface Bundles {
    /** Installs a bundle without starting it. */
    long install(URI jar) throws IOException;

    /** Replaces a bundle with {@code jar}, or else loads it again. If that fails, what ran before runs again. */
    void update(long bundle, Optional<URI> jar) throws IOException;

    /** Lets the sessions that a bundle began outlive its removal or rewiring. */
    void keepClasses(long bundle);
}
