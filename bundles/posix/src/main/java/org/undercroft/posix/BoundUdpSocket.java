package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.UdpSocket;

/** A UDP socket over {@code recvmsg} and {@code sendmsg}, whose control messages carry the local address. */
final class BoundUdpSocket implements UdpSocket {
    private static final int SOL_SOCKET = 1;
    private static final int SO_SNDBUF = 7;
    private static final int SO_RCVBUF = 8;
    private static final int IPV6_V6ONLY = 26;
    /** The kernel silently lowers this to its own limit. */
    private static final int BUFFER_SIZE = 4 << 20;

    // Offsets in struct msghdr.
    private static final int NAME = 0;
    private static final int NAME_LENGTH = 8;
    private static final int VECTORS = 16;
    private static final int VECTOR_COUNT = 24;
    private static final int CONTROL = 32;
    private static final int CONTROL_LENGTH = 40;

    // Offsets in struct cmsghdr.
    private static final int CONTROL_LEVEL = 8;
    private static final int CONTROL_TYPE = 12;
    private static final int CONTROL_DATA = 16;

    private final Arena arena = Arena.ofAuto();
    private final MemorySegment header = arena.allocate(56, Long.BYTES);
    private final MemorySegment name = arena.allocate(SocketAddresses.SIZE, Long.BYTES);
    private final MemorySegment vector = arena.allocate(JAVA_LONG, 2);
    private final MemorySegment control = arena.allocate(64, Long.BYTES);
    private final IpFamily family;
    private final OpenDescriptor socket;
    private final InetSocketAddress address;

    BoundUdpSocket(InetSocketAddress wanted) throws IOException {
        family = IpFamily.of(wanted);
        socket = family.udpSocket();
        try {
            if (family == IpFamily.V6) {
                set(family.level, IPV6_V6ONLY, 1);
            }
            set(family.level, family.receivePacketInfo, 1);
            set(SOL_SOCKET, SO_SNDBUF, BUFFER_SIZE);
            set(SOL_SOCKET, SO_RCVBUF, BUFFER_SIZE);
            Libc.BIND.call(socket.number(), SocketAddresses.write(wanted, name), SocketAddresses.SIZE);
            Libc.GETSOCKNAME.call(
                    socket.number(),
                    name.address(),
                    arena.allocateFrom(JAVA_INT, SocketAddresses.SIZE).address());
            address = SocketAddresses.read(name);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        header.set(JAVA_LONG, NAME, name.address());
        header.set(JAVA_LONG, VECTORS, vector.address());
        header.set(JAVA_LONG, VECTOR_COUNT, 1);
        header.set(JAVA_LONG, CONTROL, control.address());
    }

    @Override
    public int descriptor() {
        return socket.number();
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public Optional<Arrival> receive(byte[] into) throws IOException {
        MemorySegment staging = OpenDescriptor.staging();
        describe(staging.address(), Math.min(into.length, staging.byteSize()), control.byteSize());
        int length = Libc.RECVMSG.attempt(socket.number(), header.address(), 0);
        if (length < 0) {
            return Optional.empty();
        }
        MemorySegment.copy(staging, JAVA_BYTE, 0, into, 0, length);
        boolean told =
                header.get(JAVA_LONG, CONTROL_LENGTH) > 0 && control.get(JAVA_INT, CONTROL_TYPE) == family.packetInfo;
        InetAddress local =
                told ? SocketAddresses.readHost(control, CONTROL_DATA + family.infoAddress, family.addressSize) : null;
        return Optional.of(new Arrival(length, SocketAddresses.read(name), local));
    }

    @Override
    public void send(byte[] data, int offset, int length, InetSocketAddress remote, @Nullable InetAddress local)
            throws IOException {
        SocketAddresses.write(remote, name);
        int controlLength = 0;
        if (local != null) {
            controlLength = CONTROL_DATA + family.infoSize;
            control.fill((byte) 0);
            control.set(JAVA_LONG, 0, controlLength);
            control.set(JAVA_INT, CONTROL_LEVEL, family.level);
            control.set(JAVA_INT, CONTROL_TYPE, family.packetInfo);
            SocketAddresses.writeHost(local, control, CONTROL_DATA + family.infoAddress);
        }
        describe(OpenDescriptor.stage(data, offset, length), length, controlLength);
        Libc.SENDMSG.attempt(socket.number(), header.address(), 0);
    }

    @Override
    public void close() {
        socket.close();
    }

    private void describe(long data, long length, long controlLength) {
        vector.setAtIndex(JAVA_LONG, 0, data);
        vector.setAtIndex(JAVA_LONG, 1, length);
        header.set(JAVA_INT, NAME_LENGTH, SocketAddresses.SIZE);
        header.set(JAVA_LONG, CONTROL_LENGTH, controlLength);
    }

    private void set(int level, int option, int value) throws IOException {
        Libc.SETSOCKOPT.call(
                socket.number(),
                level,
                option,
                arena.allocateFrom(JAVA_INT, value).address(),
                Integer.BYTES);
    }
}
