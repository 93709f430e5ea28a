package org.undercroft.support.log;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.undercroft.support.NativeFunction;

/** Sends datagrams to a Unix socket, which the JDK cannot do. Thread-safe. */
public final class LocalDatagrams implements AutoCloseable {
    private static final int AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int SOL_SOCKET = 1;
    private static final int SO_SNDTIMEO = 21;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int LONGEST_NAME = 107;
    private static final long PATIENCE_MICROSECONDS = 200_000;

    private static final NativeFunction SOCKET = NativeFunction.libc("socket");
    private static final NativeFunction SET_OPTION = NativeFunction.libc("setsockopt");
    private static final NativeFunction SEND_TO = NativeFunction.libc("sendto");
    private static final NativeFunction CLOSE = NativeFunction.libc("close");

    private final String name;
    private final MemorySegment address;
    private int descriptor;
    private boolean stalled;

    /**
     * Nothing need be listening yet: the name is looked up for each datagram, so the receiver may also restart.
     *
     * @param name a path, or {@code @} and an abstract name
     */
    public LocalDatagrams(String name) throws IOException {
        NativeFunction.requireLinux();
        this.name = name;
        this.address = addressOf(name);
        this.descriptor = SOCKET.call(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment timeout = arena.allocateFrom(JAVA_LONG, 0, PATIENCE_MICROSECONDS);
            SET_OPTION.call(descriptor, SOL_SOCKET, SO_SNDTIMEO, timeout.address(), timeout.byteSize());
        }
    }

    private static MemorySegment addressOf(String name) throws IOException {
        byte[] bytes = name.getBytes(UTF_8);
        if (bytes.length > LONGEST_NAME) {
            throw new IOException("%s: a socket's name may have at most %d bytes".formatted(name, LONGEST_NAME));
        }
        if (name.startsWith("@")) {
            bytes[0] = 0;
        }
        MemorySegment address = Arena.ofAuto().allocate(Short.BYTES + bytes.length, Short.BYTES);
        address.set(JAVA_SHORT, 0, (short) AF_UNIX);
        MemorySegment.copy(bytes, 0, address, JAVA_BYTE, Short.BYTES, bytes.length);
        return address;
    }

    /** Waits up to 0.2 s for a receiver that is behind, and after that not at all until it has caught up. */
    public synchronized void send(byte[] datagram) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            long bytes = arena.allocateFrom(JAVA_BYTE, datagram).address();
            int flags = stalled ? MSG_DONTWAIT : 0;
            stalled = SEND_TO.attempt(descriptor, bytes, datagram.length, flags, address.address(), address.byteSize())
                    < 0;
        } catch (IOException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
        }
        if (stalled) {
            throw new IOException(name + ": the receiver is not keeping up");
        }
    }

    @Override
    public synchronized void close() {
        if (descriptor >= 0) {
            CLOSE.unchecked(descriptor);
            descriptor = -1;
        }
    }
}
