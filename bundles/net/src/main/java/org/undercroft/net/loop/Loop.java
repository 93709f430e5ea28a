package org.undercroft.net.loop;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.Printable;

/**
 * One thread, and the descriptors, timers and buffers that only it touches. Other threads use {@link #execute}.
 *
 * <p>The buffers are shared by everything on the loop, so their contents last only until the caller returns. That is
 * why an idle connection holds no buffer at all.
 */
public final class Loop {
    /** Enough for any datagram. */
    public static final int BUFFER_SIZE = 64 * 1024;

    public static final int SCRATCH_SIZE = 256;

    private static final Logger LOG = LoggerFactory.getLogger("net");

    private final Arena arena = Arena.ofShared();
    private final MemorySegment inbox = arena.allocate(BUFFER_SIZE, Long.BYTES);
    private final MemorySegment outbox = arena.allocate(BUFFER_SIZE, Long.BYTES);
    private final MemorySegment scratch = arena.allocate(SCRATCH_SIZE, Long.BYTES);
    private final Timers timers = new Timers();
    private final Pipes pipes = new Pipes(scratch);
    private final Epoll epoll;
    private final Thread thread;
    private final CompletableFuture<@Nullable Void> finished = new CompletableFuture<>();

    // These three are guarded by this loop's monitor.
    private List<Runnable> tasks = new ArrayList<>();
    private boolean asleep;
    private boolean stopping;

    public Loop(int number) throws SystemCallException {
        try {
            epoll = new Epoll(arena);
        } catch (SystemCallException e) {
            arena.close();
            throw e;
        }
        thread = new LoopThread(this::run, "net-loop-" + number);
    }

    public void start() {
        thread.start();
    }

    /** Runs the tasks that are waiting, and then ends the thread. */
    public void stop() {
        synchronized (this) {
            rouse();
            stopping = true;
        }
        finished.join();
    }

    /** Runs {@code task} on the loop after those before it, or returns false if the loop is stopping. */
    public synchronized boolean execute(Runnable task) {
        if (stopping) {
            return false;
        }
        tasks.add(task);
        rouse();
        return true;
    }

    public boolean isCurrent() {
        return Thread.currentThread().equals(thread);
    }

    /** Whether the caller is on some loop, and so must not wait. */
    public static boolean isAnyCurrent() {
        return Thread.currentThread() instanceof LoopThread;
    }

    /** Watches {@code descriptor} for every kind of event, beginning with those that hold already. */
    public void watch(int descriptor, Watcher watcher) throws SystemCallException {
        epoll.watch(descriptor, watcher);
    }

    /** Must precede the closing of a descriptor. A {@code shared} one may have duplicates that stay open. */
    public void forget(int descriptor, boolean shared) {
        epoll.forget(descriptor, shared);
    }

    public Timers timers() {
        return timers;
    }

    public Pipes pipes() {
        return pipes;
    }

    /** Where reads land. */
    public MemorySegment inbox() {
        return inbox;
    }

    /** Where bytes from the heap are put to be written. */
    public MemorySegment outbox() {
        return outbox;
    }

    /** For the arguments of one system call. */
    public MemorySegment scratch() {
        return scratch;
    }

    private void rouse() {
        if (asleep) {
            asleep = false;
            epoll.wake();
        }
    }

    private void run() {
        boolean last = false;
        while (!last) {
            int events = epoll.await(fallAsleep() ? timers.millisToWait() : 0);
            List<Runnable> due = List.of();
            synchronized (this) {
                asleep = false;
                last = stopping;
                if (!tasks.isEmpty()) {
                    due = tasks;
                    tasks = new ArrayList<>();
                }
            }
            turn(events, due);
        }
        pipes.close();
        epoll.close();
        arena.close();
        finished.complete(null);
    }

    private synchronized boolean fallAsleep() {
        asleep = tasks.isEmpty() && !stopping;
        return asleep;
    }

    private void turn(int events, List<Runnable> due) {
        timers.tick();
        for (int event = 0; event < events; event++) {
            try {
                epoll.deliver(event);
            } catch (RuntimeException | Error e) {
                survive(e);
            }
        }
        due.forEach(Loop::attempt);
        for (Runnable action = timers.nextDue(); action != null; action = timers.nextDue()) {
            attempt(action);
        }
    }

    private static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException | Error e) {
            survive(e);
        }
    }

    /** Every other connection on the loop depends on its carrying on. */
    private static void survive(Throwable fault) {
        LOG.error("an event loop met a fault: {}", Printable.of(fault.toString()));
    }

    /** It outlives the bundle that first needed it, so it inherits nothing from that bundle's thread. */
    private static final class LoopThread extends Thread {
        LoopThread(Runnable task, String name) {
            super(null, task, name, 0, false);
            setDaemon(true);
        }
    }
}
