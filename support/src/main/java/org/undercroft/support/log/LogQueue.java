package org.undercroft.support.log;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;

/**
 * Writes log lines in order on a thread of its own, so that a slow disk or reader never holds up whoever logs. Lines that
 * do not fit, or cannot be written, are dropped and counted. Thread-safe.
 *
 * @param <T> a line, with whatever its writer needs to know of it
 */
public final class LogQueue<T> implements AutoCloseable {
    /** The most lines that wait. */
    public static final int CAPACITY = 8192;

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** Where the lines go. It is called by one thread at a time. */
    public interface Writer<T> {
        void write(T line) throws IOException;
    }

    private final Writer<T> writer;
    private final LongFunction<T> lossNotice;
    private final ThreadPoolExecutor thread;
    private final AtomicLong dropped = new AtomicLong();
    private final AtomicLong announced = new AtomicLong();

    /**
     * Starts no thread until there is a line.
     *
     * @param lossNotice makes the line that says how many were dropped, which is written once the writer has caught up
     */
    public LogQueue(String threadName, Writer<T> writer, LongFunction<T> lossNotice) {
        this.writer = writer;
        this.lossNotice = lossNotice;
        this.thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(CAPACITY),
                Thread.ofPlatform().name(threadName).daemon().factory());
    }

    /** Never waits. */
    public void add(T line) {
        try {
            thread.execute(() -> write(line));
        } catch (RejectedExecutionException _) {
            dropped.incrementAndGet();
        }
    }

    /** How many lines have been lost so far. */
    public long dropped() {
        return dropped.get();
    }

    private void write(T line) {
        try {
            writer.write(line);
        } catch (IOException | RuntimeException _) {
            dropped.incrementAndGet();
            return;
        }
        if (thread.getQueue().isEmpty()) {
            announceLoss();
        }
    }

    private void announceLoss() {
        long lost = dropped.get() - announced.get();
        if (lost > 0) {
            try {
                writer.write(lossNotice.apply(lost));
                announced.addAndGet(lost);
            } catch (IOException | RuntimeException _) {
                // The next line that gets through brings another try.
            }
        }
    }

    /** Waits up to 2 s for the lines added so far to be written. */
    public void flush() {
        CountDownLatch reached = new CountDownLatch(1);
        Runnable marker = () -> {
            announceLoss();
            reached.countDown();
        };
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            if (thread.getPoolSize() > 0 && thread.getQueue().offer(marker, PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
                boolean _ = reached.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Flushes, and ends the thread. Later lines are dropped. */
    @Override
    public void close() {
        if (!thread.isShutdown()) {
            flush();
            dropped.addAndGet(thread.shutdownNow().size());
        }
    }
}
