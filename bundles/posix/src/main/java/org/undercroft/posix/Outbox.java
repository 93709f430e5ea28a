package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.support.SocketAddresses;

/**
 * A socket's sending half. One system call takes many messages, and a run of equal datagrams is one message, which the
 * kernel or the network card cuts up.
 */
final class Outbox {
    static final int UDP_SEGMENT = 103;

    private static final int MESSAGES = 64;
    private static final int MOST_SEGMENTS = 64;
    private static final int LONGEST_RUN = 65_507;
    private static final int EIO = 5;

    private final IpFamily family;
    private final Messages messages;
    private final MemorySegment buffer;
    private final MemorySegment name;
    /** The control message that names our address, in its first {@link #sourceLength} bytes. */
    private final MemorySegment source;
    /** The index of each message's first datagram, and of the one after the last message. */
    private final int[] firsts = new int[MESSAGES + 1];

    private boolean segmenting;
    private int sourceLength;
    private @Nullable InetSocketAddress remote;
    private @Nullable InetAddress local;

    Outbox(IpFamily family, boolean segmenting, SegmentAllocator allocator) {
        this.family = family;
        this.segmenting = segmenting;
        messages = new Messages(MESSAGES, allocator);
        buffer = allocator.allocate(Packets.CAPACITY, Long.BYTES);
        name = allocator.allocate(SocketAddresses.SIZE, Long.BYTES);
        source = allocator.allocate(Messages.CONTROL_SIZE, Long.BYTES).fill((byte) 0);
        for (int i = 0; i < MESSAGES; i++) {
            messages.setName(i, name);
        }
    }

    /** Sets the addresses for what is sent from now on. */
    @SuppressWarnings("ReferenceEquality") // Equal IPv6 addresses can differ in scope.
    void address(InetSocketAddress to, @Nullable InetAddress from) {
        if (to != remote) {
            SocketAddresses.write(to, name);
            remote = to;
        }
        if (from != local) {
            sourceLength = 0;
            if (from != null) {
                sourceLength = startControl(source, 0, family.level, family.packetInfo, family.infoSize);
                SocketAddresses.writeHost(from, source, Messages.CONTROL_DATA + family.infoAddress);
            }
            local = from;
        }
    }

    void send(int socket, byte[] data, int offset, int length) throws SystemCallException {
        MemorySegment.copy(data, offset, buffer, JAVA_BYTE, 0, length);
        describe(0, 0, length, length);
        Libc.SENDMMSG.attempt(socket, messages.address(0), 1, 0);
    }

    void send(int socket, Packets batch) throws SystemCallException {
        MemorySegment.copy(batch.bytes(), 0, buffer, JAVA_BYTE, 0, batch.end());
        boolean inRuns = segmenting;
        int next = 0;
        while (next < batch.count()) {
            int count = describeFrom(batch, next, inRuns);
            try {
                int sent = Libc.SENDMMSG.attempt(socket, messages.address(0), count, 0);
                if (sent <= 0) {
                    return;
                }
                next = firsts[sent];
            } catch (SystemCallException e) {
                if (firsts[1] > next + 1) {
                    // The kernel will fragment a datagram that is too long for the path, but not a run of them.
                    // EIO says that the route's device cannot take runs at all.
                    inRuns = false;
                    segmenting &= e.errno() != EIO;
                } else if (next == 0) {
                    throw e;
                } else {
                    next++;
                }
            }
        }
    }

    /** Returns the number of messages that it has filled in. */
    private int describeFrom(Packets batch, int first, boolean inRuns) {
        int count = 0;
        firsts[0] = first;
        while (count < MESSAGES && firsts[count] < batch.count()) {
            int start = firsts[count];
            int last = inRuns ? lastOfRun(batch, start) : start;
            int length = batch.offset(last) + batch.length(last) - batch.offset(start);
            describe(count, batch.offset(start), length, batch.length(start));
            firsts[++count] = last + 1;
        }
        return count;
    }

    /** In a run, only the last datagram may be shorter than the first, and none may be empty. */
    private static int lastOfRun(Packets batch, int first) {
        int size = batch.length(first);
        int limit = Math.min(batch.count(), first + Math.min(MOST_SEGMENTS, LONGEST_RUN / Math.max(size, 1)));
        int last = first;
        while (last + 1 < limit
                && batch.length(last) == size
                && batch.length(last + 1) <= size
                && batch.length(last + 1) > 0) {
            last++;
        }
        return last;
    }

    private void describe(int index, int offset, int length, int segmentSize) {
        MemorySegment control = messages.control(index);
        MemorySegment.copy(source, 0, control, 0, sourceLength);
        int controlLength = sourceLength;
        if (segmentSize < length) {
            controlLength = startControl(control, sourceLength, BoundUdpSocket.SOL_UDP, UDP_SEGMENT, Short.BYTES);
            control.set(JAVA_SHORT, sourceLength + Messages.CONTROL_DATA, (short) segmentSize);
        }
        messages.setControlLength(index, controlLength);
        messages.setBuffer(index, buffer.address() + offset, length);
    }

    /** Writes the header of a control message, and returns where the next one would start. */
    private static int startControl(MemorySegment control, int at, int level, int type, int dataSize) {
        control.set(JAVA_LONG, at, Messages.CONTROL_DATA + dataSize);
        control.set(JAVA_INT, at + Messages.CONTROL_LEVEL, level);
        control.set(JAVA_INT, at + Messages.CONTROL_TYPE, type);
        return at + Messages.aligned(Messages.CONTROL_DATA + dataSize);
    }
}
