package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** One thread that does a command's reading or writing, in order, while the command's own thread computes. */
final class Background implements AutoCloseable {
    private static final int GRACE_SECONDS = 2;

    private final ExecutorService thread;

    Background(String name) {
        thread = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name(name).daemon().factory());
    }

    <T> Future<T> start(Callable<T> task) {
        return thread.submit(task);
    }

    /** The task's result. What it threw is thrown here as it is, so that a closed pipe is still recognised. */
    static <T> T await(Future<T> task) throws IOException {
        try {
            return task.get();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case IOException cause -> throw cause;
                case RuntimeException cause -> throw cause;
                case null, default -> throw new IllegalStateException(e);
            }
        }
    }

    /** Lets the last task end. Interrupting it would close the channel that it uses, which may be the caller's. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
