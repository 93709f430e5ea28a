package org.undercroft.commands;

import java.io.IOException;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.undercroft.api.pool.Pool;
import org.undercroft.support.Problems;
import org.undercroft.support.Resources;

/**
 * What one command has opened. It lives in a pool, which is made when first needed. Thread-safe.
 *
 * <p>The pool bundle may be stopped or replaced at any moment, and a command must not lose its files to that. So a pool
 * that is released early hands them back unclosed, and they are kept here, as they are when there is no pool service.
 */
final class Belongings {
    private final Supplier<Optional<Pool>> newPool;
    private final SortedMap<Integer, AutoCloseable> outsidePool = new TreeMap<>();
    private Optional<Pool> pool = Optional.empty();
    private int count;
    private boolean ended;

    Belongings(Supplier<Optional<Pool>> newPool) {
        this.newPool = newPool;
    }

    synchronized void add(AutoCloseable resource) {
        int position = count++;
        try {
            if (position == 0 && !ended) {
                pool = newPool.get();
            }
            if (pool.isPresent() && !ended) {
                pool.get().<AutoCloseable>own(() -> releasedByPool(position, resource));
                return;
            }
        } catch (IllegalStateException _) {
            // The pool bundle has stopped.
        }
        outsidePool.put(position, resource);
    }

    private void releasedByPool(int position, AutoCloseable resource) throws Exception {
        synchronized (this) {
            if (!ended) {
                outsidePool.put(position, resource);
                return;
            }
        }
        resource.close();
    }

    /** Closes everything, latest first, even if something fails, and then reports the first failure. */
    void close() throws IOException {
        Resources all = new Resources();
        synchronized (this) {
            ended = true;
            pool.ifPresent(all::add);
            outsidePool.values().forEach(all::add);
            outsidePool.clear();
        }
        Optional<Throwable> failure = all.release();
        if (failure.isPresent()) {
            throw new IOException(Problems.describe(failure.get()), failure.get());
        }
    }
}
