package org.undercroft.net.loop;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.NativeFunction;

/** An epoll instance, and the watchers of its descriptors. Confined to one thread, but for {@link #wake}. */
final class Epoll {
    private static final NativeFunction EPOLL_CREATE1 = NativeFunction.libc("epoll_create1");
    private static final NativeFunction EPOLL_CTL = NativeFunction.libc("epoll_ctl");
    private static final NativeFunction EPOLL_WAIT = NativeFunction.libc("epoll_wait");
    private static final NativeFunction EVENTFD = NativeFunction.libc("eventfd");
    private static final NativeFunction EVENTFD_WRITE = NativeFunction.libc("eventfd_write");
    private static final NativeFunction CLOSE = NativeFunction.libc("close");

    private static final int CLOEXEC = 0x80000;
    private static final int ADD = 1;
    private static final int DELETE = 2;
    private static final int EDGE_TRIGGERED = 1 << 31;
    private static final int ALL = Watcher.READABLE | Watcher.URGENT | Watcher.WRITABLE | Watcher.FAR_END_DONE;
    private static final int BATCH = 256;

    /** A {@code struct epoll_event} is packed on x86-64 alone. Its data holds a descriptor and a generation. */
    private static final int EVENT_SIZE = "amd64".equals(System.getProperty("os.arch")) ? 12 : 16;

    private static final int DESCRIPTOR = EVENT_SIZE - 8;
    private static final int GENERATION = EVENT_SIZE - 4;

    private final int epoll;
    private final int alarm;
    private final MemorySegment request;
    private final MemorySegment events;
    private @Nullable Watcher[] watchers = new Watcher[1024];

    /** Tells a descriptor from an earlier one of the same number, whose events may still be in the batch. */
    private int[] generations = new int[watchers.length];

    Epoll(Arena arena) throws SystemCallException {
        request = arena.allocate(EVENT_SIZE, Long.BYTES);
        events = arena.allocate((long) EVENT_SIZE * BATCH, Long.BYTES);
        epoll = EPOLL_CREATE1.call(CLOEXEC);
        try {
            alarm = EVENTFD.call(0, CLOEXEC);
        } catch (SystemCallException e) {
            CLOSE.unchecked(epoll);
            throw e;
        }
        // Each write to an eventfd is an edge, so it need never be read.
        add(alarm, Watcher.READABLE, _ -> {});
    }

    void watch(int descriptor, Watcher watcher) throws SystemCallException {
        add(descriptor, ALL, watcher);
    }

    /** For a descriptor that is about to be closed, which takes it out of epoll unless it is {@code shared}. */
    void forget(int descriptor, boolean shared) {
        if (descriptor < watchers.length) {
            watchers[descriptor] = null;
        }
        if (shared) {
            EPOLL_CTL.unchecked(epoll, DELETE, descriptor, request.address());
        }
    }

    /** Returns the number of events, each to be given to {@link #deliver}. */
    int await(int millis) {
        return Math.max(0, (int) EPOLL_WAIT.unchecked(epoll, events.address(), BATCH, millis));
    }

    void deliver(int index) {
        long event = (long) index * EVENT_SIZE;
        int descriptor = events.get(JAVA_INT, event + DESCRIPTOR);
        Watcher watcher = watchers[descriptor];
        if (watcher != null && generations[descriptor] == events.get(JAVA_INT, event + GENERATION)) {
            watcher.ready(events.get(JAVA_INT, event));
        }
    }

    void wake() {
        EVENTFD_WRITE.unchecked(alarm, 1);
    }

    void close() {
        CLOSE.unchecked(alarm);
        CLOSE.unchecked(epoll);
    }

    private void add(int descriptor, int interest, Watcher watcher) throws SystemCallException {
        if (descriptor >= watchers.length) {
            watchers = Arrays.copyOf(watchers, 2 * descriptor);
            generations = Arrays.copyOf(generations, watchers.length);
        }
        request.set(JAVA_INT, 0, interest | EDGE_TRIGGERED);
        request.set(JAVA_INT, DESCRIPTOR, descriptor);
        request.set(JAVA_INT, GENERATION, ++generations[descriptor]);
        EPOLL_CTL.call(epoll, ADD, descriptor, request.address());
        watchers[descriptor] = watcher;
    }
}
