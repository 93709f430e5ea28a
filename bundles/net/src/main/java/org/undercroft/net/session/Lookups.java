package org.undercroft.net.session;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for work that blocks. Each task gets one of its own if it can, so that slow ones hold up no others. */
public final class Lookups {
    private static final int MOST_THREADS = 512;
    private static final int OVERFLOW_THREADS = 8;
    private static final int MOST_WAITING = 4096;
    private static final int IDLE_SECONDS = 5;

    private final ThreadPoolExecutor overflow;
    private final ThreadPoolExecutor threads;

    public Lookups() {
        ThreadFactory factory =
                Thread.ofPlatform().daemon().name("net-lookup-", 1).factory();
        overflow = new ThreadPoolExecutor(
                OVERFLOW_THREADS,
                OVERFLOW_THREADS,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MOST_WAITING),
                factory);
        overflow.allowCoreThreadTimeOut(true);
        threads = new ThreadPoolExecutor(
                0,
                MOST_THREADS,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new SynchronousQueue<>(),
                factory,
                (task, _) -> overflow.execute(task));
    }

    /** Returns false if too much is waiting. */
    boolean start(Runnable task) {
        try {
            threads.execute(task);
            return true;
        } catch (RejectedExecutionException _) {
            return false;
        }
    }

    public void stop() {
        threads.shutdownNow();
        overflow.shutdownNow();
    }
}
