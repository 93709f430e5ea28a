package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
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
        int count = read(staging.asSlice(0, Math.min(length, MAX_TRANSFER)));
        MemorySegment.copy(staging, JAVA_BYTE, 0, into, offset, count);
        return count;
    }

    @Override
    public int write(byte[] from, int offset, int length) throws IOException {
        int count = Math.min(length, MAX_TRANSFER);
        return Math.max(0, Libc.WRITE.attempt(number, stage(from, offset, count), count));
    }

    @Override
    public int read(MemorySegment into) throws IOException {
        int count = Libc.READ.attempt(number, addressOf(into), Math.min(into.byteSize(), MAX_TRANSFER));
        if (count == 0) {
            throw new EOFException("end of file");
        }
        return Math.max(0, count);
    }

    @Override
    public int write(MemorySegment from, int length) throws IOException {
        Objects.checkFromIndexSize(0, length, from.byteSize());
        return Math.max(0, Libc.WRITE.attempt(number, addressOf(from), Math.min(length, MAX_TRANSFER)));
    }

    @Override
    public void control(long request, long argument) throws IOException {
        Libc.IOCTL.call(number, request, argument);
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

    private static long addressOf(MemorySegment memory) {
        if (!memory.isNative() || !memory.scope().isAlive()) {
            throw new IllegalArgumentException("the kernel needs native memory that has not been released");
        }
        return memory.address();
    }
}
