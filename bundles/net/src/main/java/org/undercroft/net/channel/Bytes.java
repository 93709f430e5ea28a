package org.undercroft.net.channel;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Copies of bytes that must outlast the loop's buffers. */
public final class Bytes {
    private Bytes() {}

    /** A new buffer of what remains in both, which are consumed. */
    public static ByteBuffer joined(@Nullable ByteBuffer first, ByteBuffer second) {
        ByteBuffer joined = ByteBuffer.allocate((first == null ? 0 : first.remaining()) + second.remaining());
        return (first == null ? joined : joined.put(first)).put(second).flip();
    }

    /** A new buffer of what remains in {@code first}, and then the first {@code count} bytes of {@code inbox}. */
    public static ByteBuffer joined(@Nullable ByteBuffer first, MemorySegment inbox, int count) {
        int kept = first == null ? 0 : first.remaining();
        byte[] joined = new byte[kept + count];
        if (first != null) {
            first.get(joined, 0, kept);
        }
        MemorySegment.copy(inbox, JAVA_BYTE, 0, joined, kept, count);
        return ByteBuffer.wrap(joined);
    }
}
