package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.function.Consumer;
import org.undercroft.api.posix.UdpSocket.Arrival;
import org.undercroft.support.SocketAddresses;

/** A socket's receiving half. One system call fetches many messages, each of which may hold many datagrams. */
final class Inbox {
    static final int UDP_GRO = 104;

    private static final int MESSAGES = 16;
    private static final long BUFFER_SIZE = 1 << 16;

    private final IpFamily family;
    private final Messages messages;
    private final MemorySegment buffers;
    private final MemorySegment[] names = new MemorySegment[MESSAGES];
    /** The sender's address and then ours, as the kernel gives them. */
    private final byte[] ends;
    /** Those of {@link #latest}. Datagrams come in runs, so most need no new objects. */
    private final byte[] latestEnds;

    private Arrival latest = new Arrival(0, new InetSocketAddress(0), null);

    Inbox(IpFamily family, SegmentAllocator allocator) {
        this.family = family;
        messages = new Messages(MESSAGES, allocator);
        buffers = allocator.allocate(MESSAGES * BUFFER_SIZE, Long.BYTES);
        ends = new byte[SocketAddresses.SIZE + family.addressSize];
        latestEnds = new byte[ends.length];
        for (int i = 0; i < MESSAGES; i++) {
            names[i] = allocator.allocate(SocketAddresses.SIZE, Long.BYTES).fill((byte) 0);
            messages.setName(i, names[i]);
            messages.setBuffer(i, buffers.address() + i * BUFFER_SIZE, BUFFER_SIZE);
            messages.setControlLength(i, Messages.CONTROL_SIZE);
        }
    }

    void receive(int socket, byte[] into, Consumer<Arrival> handler) throws IOException {
        int count = Libc.RECVMMSG.attempt(socket, messages.address(0), MESSAGES, 0, 0);
        try {
            for (int i = 0; i < count; i++) {
                unpack(i, into, handler);
            }
        } finally {
            for (int i = 0; i < count; i++) {
                messages.setControlLength(i, Messages.CONTROL_SIZE);
            }
        }
    }

    private void unpack(int index, byte[] into, Consumer<Arrival> handler) throws IOException {
        noteEnds(index);
        int total = messages.transferred(index);
        int told = findControl(index, BoundUdpSocket.SOL_UDP, UDP_GRO);
        int step = told < 0 ? total : messages.control(index).get(JAVA_INT, told);
        int at = 0;
        do {
            int length = Math.min(Math.min(step, total - at), into.length);
            MemorySegment.copy(buffers, JAVA_BYTE, index * BUFFER_SIZE + at, into, 0, length);
            if (length != latest.length()) {
                latest = new Arrival(length, latest.remote(), latest.local());
            }
            handler.accept(latest);
            at += step;
        } while (at < total);
    }

    private void noteEnds(int index) throws IOException {
        MemorySegment control = messages.control(index);
        int info = findControl(index, family.level, family.packetInfo);
        int ours = info + family.infoAddress;
        MemorySegment.copy(names[index], JAVA_BYTE, 0, ends, 0, SocketAddresses.SIZE);
        if (info < 0) {
            Arrays.fill(ends, SocketAddresses.SIZE, ends.length, (byte) 0);
        } else {
            MemorySegment.copy(control, JAVA_BYTE, ours, ends, SocketAddresses.SIZE, family.addressSize);
        }
        if (!Arrays.equals(ends, latestEnds)) {
            InetAddress local = info < 0 ? null : SocketAddresses.readHost(control, ours, family.addressSize);
            latest = new Arrival(0, SocketAddresses.read(names[index]), local);
            System.arraycopy(ends, 0, latestEnds, 0, ends.length);
        }
    }

    /** Where the data of such a control message starts, or -1. */
    private int findControl(int index, int level, int type) {
        MemorySegment control = messages.control(index);
        int end = messages.controlLength(index);
        for (int at = 0; at + Messages.CONTROL_DATA <= end; at += Messages.aligned(control.get(JAVA_INT, at))) {
            if (control.get(JAVA_INT, at + Messages.CONTROL_LEVEL) == level
                    && control.get(JAVA_INT, at + Messages.CONTROL_TYPE) == type) {
                return at + Messages.CONTROL_DATA;
            }
        }
        return -1;
    }
}
