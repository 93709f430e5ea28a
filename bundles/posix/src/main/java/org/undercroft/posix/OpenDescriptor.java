package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.undercroft.api.posix.Descriptor;

/** A descriptor, whose bytes pass through one native buffer for each thread, however many descriptors it serves. */
final class OpenDescriptor implements Descriptor {
    private static final ThreadLocal<MemorySegment> STAGING =
            ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(MAX_TRANSFER, Long.BYTES));

    private int number;

    OpenDescriptor(int number) {
        this.number = number;
    }

    /** This thread's native buffer, which the next transfer overwrites. */
    static MemorySegment staging() {
        return STAGING.get();
    }

    /** Copies bytes into {@link #staging}, and returns their address. */
    static long stage(byte[] from, int offset, int length) {
        MemorySegment staging = staging();
        MemorySegment.copy(from, offset, staging, JAVA_BYTE, 0, length);
        return staging.address();
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        MemorySegment staging = staging();
        int count = Libc.READ.attempt(number, staging.address(), Math.min(length, MAX_TRANSFER));
        if (count == 0) {
            throw new EOFException("end of file");
        }
        if (count < 0) {
            return 0;
        }
        MemorySegment.copy(staging, JAVA_BYTE, 0, into, offset, count);
        return count;
    }

    @Override
    public int write(byte[] from, int offset, int length) throws IOException {
        int count = Math.min(length, MAX_TRANSFER);
        return Math.max(0, Libc.WRITE.attempt(number, stage(from, offset, count), count));
    }

    @Override
    public void control(long request, byte[] argument) throws IOException {
        Libc.IOCTL.call(number, request, stage(argument, 0, argument.length));
        MemorySegment.copy(staging(), JAVA_BYTE, 0, argument, 0, argument.length);
    }

    @Override
    public void close() {
        if (number >= 0) {
            Libc.CLOSE.unchecked(number);
            number = -1;
        }
    }
}
