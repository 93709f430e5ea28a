package org.undercroft.api.node;

import org.osgi.annotation.versioning.ConsumerType;

/** A service with sessions that a stopping node should wait for. Both methods must be quick and thread-safe. */
@ConsumerType
public interface Drainable {
    /** Refuses new sessions from now on. It may be called more than once. */
    void stopAccepting();

    int openSessions();
}
