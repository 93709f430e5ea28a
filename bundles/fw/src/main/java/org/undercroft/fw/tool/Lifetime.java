package org.undercroft.fw.tool;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Session;
import org.undercroft.fw.run.Activity;

/** Keeps a forwarder alive for as long as it has a listener, a connection or a program. Thread-safe. */
public final class Lifetime implements Activity {
    private interface Ending {
        void await() throws InterruptedException;
    }

    /** Each thing that is going on, with the way to cut it short. */
    private final Map<Object, Runnable> pending = new HashMap<>();

    private boolean aborted;
    private volatile boolean failed;

    @Override
    public Runnable hold() {
        return hold(() -> {});
    }

    @Override
    public void listening(Listener listener) {
        watch(listener::awaitEnd, listener::abort);
    }

    @Override
    public void began(Session session) {
        watch(session::awaitEnd, session::kill);
    }

    @Override
    public void failed() {
        failed = true;
    }

    /** Waits until nothing is going on. Returns false if a transient source failed. */
    public synchronized boolean awaitEnd() throws InterruptedException {
        while (!pending.isEmpty() && !aborted) {
            wait();
        }
        return aborted || !failed;
    }

    /** Resets every connection, and waits for no program. */
    public void abort() {
        List<Runnable> stops;
        synchronized (this) {
            stops = List.copyOf(pending.values());
        }
        stops.forEach(Runnable::run);
        synchronized (this) {
            aborted = true;
            notifyAll();
        }
    }

    private void watch(Ending ending, Runnable stop) {
        Runnable release = hold(stop);
        Thread.startVirtualThread(() -> {
            try {
                ending.await();
            } catch (InterruptedException _) {
                // Nothing knows of this thread, so only the JVM's own end can interrupt it.
            } finally {
                release.run();
            }
        });
    }

    private synchronized Runnable hold(Runnable stop) {
        Object key = new Object();
        pending.put(key, stop);
        return () -> release(key);
    }

    private synchronized void release(Object key) {
        pending.remove(key);
        if (pending.isEmpty()) {
            notifyAll();
        }
    }
}
