package org.undercroft.net;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.undercroft.support.SocketAddresses;

/** Asks the C library whether an address has a name. The JDK hides a name that does not resolve back. */
final class ReverseLookup {
    private static final int NI_NAMEREQD = 8;
    private static final int NI_MAXHOST = 1025;
    private static final MethodHandle GETNAMEINFO = Linker.nativeLinker()
            .downcallHandle(
                    Linker.nativeLinker().defaultLookup().findOrThrow("getnameinfo"),
                    FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT));

    private ReverseLookup() {}

    static boolean succeeds(InetAddress address) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment socket = arena.allocate(SocketAddresses.SIZE, Integer.BYTES);
            SocketAddresses.write(new InetSocketAddress(address, 0), socket);
            MemorySegment name = arena.allocate(NI_MAXHOST);
            return (int) GETNAMEINFO.invokeExact(
                            socket, SocketAddresses.SIZE, name, NI_MAXHOST, MemorySegment.NULL, 0, NI_NAMEREQD)
                    == 0;
        } catch (Throwable e) {
            throw new IllegalStateException("cannot call getnameinfo", e);
        }
    }
}
