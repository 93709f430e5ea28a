package org.undercroft.support;

import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Things to be closed, latest first. Thread-safe. No lock is held while one is being closed. */
public final class Resources {
    private final Deque<AutoCloseable> held = new ConcurrentLinkedDeque<>();
    private boolean sealed;

    /** Returns false, and does not take {@code resource}, after {@link #seal}. */
    public synchronized boolean add(AutoCloseable resource) {
        return !sealed && held.add(resource);
    }

    public boolean remove(AutoCloseable resource) {
        return held.removeLastOccurrence(resource);
    }

    /** Refuses further resources. */
    public synchronized void seal() {
        sealed = true;
    }

    /** Oldest first. */
    public List<AutoCloseable> list() {
        return List.copyOf(held);
    }

    /** Closes everything, whatever fails. Returns the first failure, with any others suppressed in it. */
    public Optional<Throwable> release() {
        Throwable first = null;
        for (AutoCloseable resource = held.pollLast(); resource != null; resource = held.pollLast()) {
            try {
                resource.close();
            } catch (Throwable e) {
                if (first == null) {
                    first = e;
                } else if (!first.equals(e)) {
                    first.addSuppressed(e);
                }
            }
        }
        return Optional.ofNullable(first);
    }
}
