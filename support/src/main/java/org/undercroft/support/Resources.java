package org.undercroft.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Things to be closed, latest first. Thread-safe. No lock is held while one is being closed. */
public final class Resources {
    private final Deque<AutoCloseable> held = new ArrayDeque<>();
    private boolean sealed;

    /** Returns false, and does not take {@code resource}, after {@link #seal}. */
    public synchronized boolean add(AutoCloseable resource) {
        return !sealed && held.add(resource);
    }

    public synchronized boolean remove(AutoCloseable resource) {
        return held.removeLastOccurrence(resource);
    }

    /** Refuses further resources. */
    public synchronized void seal() {
        sealed = true;
    }

    /** Oldest first. */
    public synchronized List<AutoCloseable> list() {
        return List.copyOf(held);
    }

    /** Closes everything, whatever fails. Returns the first failure, with any others suppressed in it. */
    public Optional<Throwable> release() {
        Throwable first = null;
        for (AutoCloseable resource = takeLatest(); resource != null; resource = takeLatest()) {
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

    private synchronized @Nullable AutoCloseable takeLatest() {
        return held.pollLast();
    }
}
