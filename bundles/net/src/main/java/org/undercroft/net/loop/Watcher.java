package org.undercroft.net.loop;

/**
 * Told what has changed for a descriptor. Events are edge-triggered: there is no second word that it is readable until
 * a read has found it empty.
 */
@FunctionalInterface
public interface Watcher {
    int READABLE = 0x1;
    int URGENT = 0x2;
    int WRITABLE = 0x4;
    int FAILED = 0x8;
    /** Both directions are shut, or a pipe has no writer. */
    int HUNG_UP = 0x10;
    /** The far end will send no more. */
    int FAR_END_DONE = 0x2000;

    void ready(int events);
}
