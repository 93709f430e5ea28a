package org.undercroft.host;

/** The service through which the launcher lets open sessions finish before a node stops. */
public interface Drain {
    /** For good. */
    void stopAccepting();

    int openSessions();
}
