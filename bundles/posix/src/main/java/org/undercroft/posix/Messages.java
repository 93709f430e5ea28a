package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import org.undercroft.support.SocketAddresses;

/** An array of {@code struct mmsghdr}, each with one buffer, and with room for an address and control messages. */
final class Messages {
    static final int CONTROL_SIZE = 64;

    // Offsets in struct cmsghdr.
    static final int CONTROL_LEVEL = 8;
    static final int CONTROL_TYPE = 12;
    static final int CONTROL_DATA = 16;

    // Offsets in struct mmsghdr.
    private static final int NAME = 0;
    private static final int NAME_LENGTH = 8;
    private static final int VECTORS = 16;
    private static final int VECTOR_COUNT = 24;
    private static final int CONTROL = 32;
    private static final int CONTROL_LENGTH = 40;
    private static final int TRANSFERRED = 56;
    private static final long HEADER_SIZE = 64;

    private static final long VECTOR_SIZE = 16;

    private final MemorySegment headers;
    private final MemorySegment vectors;
    private final MemorySegment[] controls;

    Messages(int count, SegmentAllocator allocator) {
        headers = allocator.allocate(count * HEADER_SIZE, Long.BYTES).fill((byte) 0);
        vectors = allocator.allocate(count * VECTOR_SIZE, Long.BYTES);
        controls = new MemorySegment[count];
        for (int i = 0; i < count; i++) {
            controls[i] = allocator.allocate(CONTROL_SIZE, Long.BYTES).fill((byte) 0);
            headers.set(JAVA_LONG, i * HEADER_SIZE + VECTORS, vectors.address() + i * VECTOR_SIZE);
            headers.set(JAVA_LONG, i * HEADER_SIZE + VECTOR_COUNT, 1);
            headers.set(JAVA_LONG, i * HEADER_SIZE + CONTROL, controls[i].address());
        }
    }

    /** Where the control message after one of this length starts. */
    static int aligned(int length) {
        return (length + Long.BYTES - 1) & -Long.BYTES;
    }

    long address(int index) {
        return headers.address() + index * HEADER_SIZE;
    }

    void setName(int index, MemorySegment name) {
        headers.set(JAVA_LONG, index * HEADER_SIZE + NAME, name.address());
        headers.set(JAVA_INT, index * HEADER_SIZE + NAME_LENGTH, SocketAddresses.SIZE);
    }

    void setBuffer(int index, long address, long length) {
        vectors.set(JAVA_LONG, index * VECTOR_SIZE, address);
        vectors.set(JAVA_LONG, index * VECTOR_SIZE + Long.BYTES, length);
    }

    MemorySegment control(int index) {
        return controls[index];
    }

    int controlLength(int index) {
        return (int) headers.get(JAVA_LONG, index * HEADER_SIZE + CONTROL_LENGTH);
    }

    void setControlLength(int index, int length) {
        headers.set(JAVA_LONG, index * HEADER_SIZE + CONTROL_LENGTH, length);
    }

    int transferred(int index) {
        return headers.get(JAVA_INT, index * HEADER_SIZE + TRANSFERRED);
    }
}
