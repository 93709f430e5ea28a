package org.undercroft.fw.os;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.undercroft.support.NativeFunction;

/** The signals that the JVM will not deliver to Java code: QUIT, and HUP if it was ignored at the start. */
public final class ReservedSignals {
    private static final int SIGHUP = 1;
    private static final int SIGQUIT = 3;
    private static final int SIGTERM = 15;
    private static final long SIG_DFL = 0;
    private static final long SIG_IGN = 1;
    private static final int SA_RESTART = 0x10000000;
    private static final int SA_RESETHAND = 0x80000000;

    /** Of {@code struct sigaction}, which starts with the handler. */
    private static final int SIZE = 152;

    private static final int FLAGS = 136;
    private static final Duration INTERVAL = Duration.ofMillis(200);
    private static final NativeFunction SIGACTION = NativeFunction.libc("sigaction");

    private ReservedSignals() {}

    /** Lets HUP through even under nohup, by giving it the JVM's handler for TERM, which passes on any signal. */
    public static void hearHangUps() throws IOException {
        if (handlerOf(SIGHUP) == SIG_IGN) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment action = arena.allocate(SIZE, Long.BYTES);
                SIGACTION.call(SIGTERM, 0, action.address());
                SIGACTION.call(SIGHUP, action.address(), 0);
            }
        }
    }

    /**
     * Runs {@code action} soon after the first QUIT. No Java code may run in a signal handler, so the handler is a
     * harmless C function that the kernel removes once it has been used, and a thread watches for its removal.
     */
    public static void onQuit(Runnable action) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment once = arena.allocate(SIZE, Long.BYTES);
            long harmless =
                    Linker.nativeLinker().defaultLookup().findOrThrow("getpid").address();
            once.set(JAVA_LONG, 0, harmless);
            once.set(JAVA_INT, FLAGS, SA_RESTART | SA_RESETHAND);
            SIGACTION.call(SIGQUIT, once.address(), 0);
        }
        Thread.ofPlatform().name("fw-quit").daemon().start(() -> {
            while (handlerOf(SIGQUIT) != SIG_DFL) {
                LockSupport.parkNanos(INTERVAL.toNanos());
            }
            action.run();
        });
    }

    private static long handlerOf(int signal) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment action = arena.allocate(SIZE, Long.BYTES);
            SIGACTION.unchecked(signal, 0, action.address());
            return action.get(JAVA_LONG, 0);
        }
    }
}
