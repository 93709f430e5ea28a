package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.undercroft.api.posix.SystemCallException;

/**
 * The C library's functions. On x86-64 and arm64 every integer or pointer argument has a register of its own, so one
 * method handle, with six arguments, calls them all. Each further handle would slow start-up.
 */
enum Libc {
    OPEN,
    CLOSE,
    READ,
    WRITE,
    IOCTL,
    FCNTL,
    DUP2,
    SOCKET,
    BIND,
    CONNECT,
    GETSOCKNAME,
    GETSOCKOPT,
    SETSOCKOPT,
    RECVMMSG,
    SENDMMSG,
    EPOLL_CREATE1,
    EPOLL_CTL,
    EPOLL_WAIT,
    EVENTFD,
    GETPWNAM,
    GETPWUID,
    GETGRNAM,
    GETSERVBYNAME,
    GETADDRINFO,
    FREEADDRINFO,
    SETGROUPS,
    SETGID,
    SETUID,
    SETSID,
    PRCTL,
    CAPGET,
    CAPSET,
    STRERROR;

    /** As a flag of {@code open}, {@code socket} and {@code eventfd} alike. */
    static final int NONBLOCK = 0x800;

    static final int CLOEXEC = 0x80000;
    static final int READ_WRITE = 2;

    private static final int EINTR = 4;
    private static final int EAGAIN = 11;
    private static final int LONGEST_MESSAGE = 1024;

    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                    Linker.Option.captureCallState("errno"));
    private static final long ERRNO_OFFSET =
            Linker.Option.captureStateLayout().byteOffset(MemoryLayout.PathElement.groupElement("errno"));
    private static final ThreadLocal<MemorySegment> CALL_STATE =
            ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(Linker.Option.captureStateLayout()));

    private final long address =
            Linker.nativeLinker().defaultLookup().findOrThrow(symbol()).address();

    /** Calls a function that returns a negative number when it fails. */
    int call(long... arguments) throws SystemCallException {
        int result = (int) unchecked(arguments);
        if (result < 0) {
            throw failure();
        }
        return result;
    }

    /** Like {@link #call}, but returns -1 if the function would have blocked or was interrupted. */
    int attempt(long... arguments) throws SystemCallException {
        int result = (int) unchecked(arguments);
        if (result < 0 && errno() != EAGAIN && errno() != EINTR) {
            throw failure();
        }
        return result;
    }

    /** Calls a function that returns null, or a pointer to {@code size} bytes. */
    Optional<MemorySegment> lookUp(long size, long... arguments) {
        long pointer = unchecked(arguments);
        return pointer == 0
                ? Optional.empty()
                : Optional.of(MemorySegment.ofAddress(pointer).reinterpret(size));
    }

    /** Returns whatever the function does. */
    long unchecked(long... arguments) {
        long[] a = Arrays.copyOf(arguments, 6);
        try {
            return (long) CALL.invokeExact(
                    MemorySegment.ofAddress(address), CALL_STATE.get(), a[0], a[1], a[2], a[3], a[4], a[5]);
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call " + symbol(), e);
        }
    }

    private SystemCallException failure() {
        int errno = errno();
        return new SystemCallException(
                symbol(),
                errno,
                STRERROR.lookUp(LONGEST_MESSAGE, errno).orElseThrow().getString(0));
    }

    private static int errno() {
        return CALL_STATE.get().get(JAVA_INT, ERRNO_OFFSET);
    }

    private String symbol() {
        return name().toLowerCase(Locale.ROOT);
    }
}
