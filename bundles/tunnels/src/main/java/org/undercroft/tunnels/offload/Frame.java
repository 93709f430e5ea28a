package org.undercroft.tunnels.offload;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import org.undercroft.api.tunnel.Packets;

/** Room for what one read or write of a TUN device moves: a {@code struct virtio_net_hdr}, and then a packet. */
public final class Frame {
    /** The size of the structure. */
    static final int PREFIX = 10;

    // Its fields. The first two are bytes, and the rest are little-endian 16-bit numbers.
    static final int FLAGS = 0;
    static final int KIND = 1;
    static final int HEADER_LENGTH = 2;
    static final int SEGMENT_SIZE = 4;
    static final int CHECKSUM_START = 6;
    static final int CHECKSUM_OFFSET = 8;

    static final byte NEEDS_CHECKSUM = 1;
    static final byte SINGLE = 0;
    static final byte TCP_IPV4 = 1;
    static final byte TCP_IPV6 = 4;

    /** A copy of the frame's start, where it is cheaper to work on. It has room for any headers in practice. */
    final byte[] head = new byte[512];

    private final MemorySegment memory;

    public Frame(SegmentAllocator allocator) {
        memory = allocator.allocate(PREFIX + Packets.MAX_LENGTH + Headers.IPV6_SIZE);
    }

    public MemorySegment memory() {
        return memory;
    }

    int field(int at) {
        return (head[at] & 0xff) | (head[at + 1] & 0xff) << Byte.SIZE;
    }

    void setField(int at, int value) {
        head[at] = (byte) value;
        head[at + 1] = (byte) (value >> Byte.SIZE);
    }

    void copyOut(int at, byte[] to, int offset, int length) {
        MemorySegment.copy(memory, JAVA_BYTE, at, to, offset, length);
    }

    void copyIn(int at, byte[] from, int offset, int length) {
        MemorySegment.copy(from, offset, memory, JAVA_BYTE, at, length);
    }
}
