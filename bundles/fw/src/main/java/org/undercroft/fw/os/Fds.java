package org.undercroft.fw.os;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Locale;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.NativeFunction;

/** File descriptors. Those made here are closed when a program is started. */
public final class Fds {
    public static final int O_RDONLY = 0;
    public static final int O_WRONLY = 1;
    public static final int O_RDWR = 2;
    public static final int O_CREAT = 0x40;
    public static final int O_EXCL = 0x80;
    public static final int O_TRUNC = 0x200;
    public static final int O_APPEND = 0x400;
    public static final int O_NONBLOCK = 0x800;
    public static final int O_CLOEXEC = 0x80000;

    private static final int O_ACCMODE = 3;
    private static final int O_NOCTTY = 0x100;
    private static final int F_GETFD = 1;
    private static final int F_GETFL = 3;
    private static final int F_DUPFD_CLOEXEC = 1030;

    private static final NativeFunction OPEN = NativeFunction.libc("open");
    private static final NativeFunction CLOSE = NativeFunction.libc("close");
    private static final NativeFunction PIPE = NativeFunction.libc("pipe2");
    private static final NativeFunction FCNTL = NativeFunction.libc("fcntl");
    private static final NativeFunction DUP2 = NativeFunction.libc("dup2");
    private static final NativeFunction READ = NativeFunction.libc("read");
    private static final NativeFunction WRITE = NativeFunction.libc("write");

    /** The ends of a pipe. */
    public record Pipe(int reading, int writing) {}

    private Fds() {}

    public static int open(Path file, int flags, int mode) throws SystemCallException {
        try (Arena arena = Arena.ofConfined()) {
            return OPEN.call(arena.allocateFrom(file.toString()).address(), flags | O_CLOEXEC | O_NOCTTY, mode);
        }
    }

    public static Pipe pipe() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment ends = arena.allocate(JAVA_INT, 2);
            PIPE.call(ends.address(), O_CLOEXEC);
            return new Pipe(ends.getAtIndex(JAVA_INT, 0), ends.getAtIndex(JAVA_INT, 1));
        }
    }

    public static int duplicate(int descriptor) throws IOException {
        return FCNTL.call(descriptor, F_DUPFD_CLOEXEC, 3);
    }

    public static void close(int... descriptors) {
        for (int descriptor : descriptors) {
            CLOSE.unchecked(descriptor);
        }
    }

    /** Lets go of what {@code descriptor} refers to, but keeps its number from being used again. */
    public static void silence(int descriptor) throws IOException {
        int nothing = open(Path.of("/dev/null"), O_RDWR, 0);
        try {
            DUP2.call(nothing, descriptor);
        } finally {
            close(nothing);
        }
    }

    /** Whether {@code descriptor} is open for {@code access}, and could have come from the parent process. */
    public static boolean isInherited(int descriptor, int access) {
        int mode = (int) FCNTL.unchecked(descriptor, F_GETFL) & O_ACCMODE;
        return (int) FCNTL.unchecked(descriptor, F_GETFD) == 0 && (mode == access || mode == O_RDWR);
    }

    /** A name for whatever {@code descriptor} refers to. */
    public static Path path(int descriptor) {
        return Path.of("/proc/self/fd/" + descriptor);
    }

    /** Waits for up to {@code most} bytes from a blocking descriptor. There are none at its end. */
    public static byte[] read(int descriptor, int most) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment buffer = arena.allocate(most);
            int count;
            do {
                count = READ.attempt(descriptor, buffer.address(), most);
            } while (count < 0);
            return buffer.asSlice(0, count).toArray(JAVA_BYTE);
        }
    }

    /** Writes a message that is short enough to go in one piece. */
    public static void write(int descriptor, byte[] message) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            WRITE.call(descriptor, arena.allocateFrom(JAVA_BYTE, message).address(), message.length);
        }
    }

    /** The system's words for a failure, to go in the middle of a sentence. */
    public static String reason(SystemCallException failure) {
        return failure.reason().substring(0, 1).toLowerCase(Locale.ROOT)
                + failure.reason().substring(1);
    }
}
