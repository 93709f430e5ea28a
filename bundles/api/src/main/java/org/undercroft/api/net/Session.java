package org.undercroft.api.net;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A first connection and all that were made from it. Safe for use by any thread. */
@ProviderType
public interface Session {
    /** Counts up from 1. */
    long id();

    Instant began();

    /** As last {@linkplain Connection#describe described}. */
    Map<String, ?> details();

    /** Bytes relayed from the first connection. */
    long bytesIn();

    /** Bytes relayed to the first connection. */
    long bytesOut();

    /** What broke the session, if anything has: a phrase for a log, such as "connection reset by peer". */
    Optional<String> failure();

    /** Resets the session's connections, soon. */
    void kill();

    /** Waits until the session has ended. A callback must not call this. */
    void awaitEnd() throws InterruptedException;
}
