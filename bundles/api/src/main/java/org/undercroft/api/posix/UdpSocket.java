package org.undercroft.api.posix;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A UDP socket that never blocks, and that knows which of this host's addresses each datagram uses. */
@ProviderType
public interface UdpSocket extends Closeable {
    /** A datagram's length, its sender, and the address of ours that it was sent to. */
    record Arrival(
            int length, InetSocketAddress remote, @Nullable InetAddress local) {}

    /** For {@link Poller#watch}. */
    int descriptor();

    InetSocketAddress address();

    /** Copies the next datagram to the start of {@code into}. Empty if none is waiting. */
    Optional<Arrival> receive(byte[] into) throws IOException;

    /** Sends from {@code local}, or from the address that the kernel chooses. Drops the datagram if there is no room. */
    void send(byte[] data, int offset, int length, InetSocketAddress remote, @Nullable InetAddress local)
            throws IOException;

    @Override
    void close();
}
