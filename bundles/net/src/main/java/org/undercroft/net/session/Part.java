package org.undercroft.net.session;

/** Something that a session lets go of when it ends: a socket, a timer or a place in an allowance. */
@FunctionalInterface
interface Part {
    /** If {@code abruptly}, a connection is reset and not just closed. */
    void release(boolean abruptly);
}
