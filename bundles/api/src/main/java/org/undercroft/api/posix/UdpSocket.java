package org.undercroft.api.posix;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;
import org.undercroft.api.tunnel.Packets;

/** A UDP socket that never blocks, and that knows which of this host's addresses each datagram uses. */
@ProviderType
public interface UdpSocket extends Closeable {
    /** A datagram's length, its sender, and the address of ours that it was sent to. */
    record Arrival(
            int length, InetSocketAddress remote, @Nullable InetAddress local) {}

    /** For {@link Poller#watch}. */
    int descriptor();

    InetSocketAddress address();

    /**
     * Takes a bounded number of the waiting datagrams, if any. Each in turn is copied to the start of {@code into} and
     * announced to {@code handler}, which may send but must not receive.
     */
    void receive(byte[] into, Consumer<Arrival> handler) throws IOException;

    /** Sends from {@code local}, or from the address that the kernel chooses. Drops the datagram if there is no room. */
    void send(byte[] data, int offset, int length, InetSocketAddress remote, @Nullable InetAddress local)
            throws IOException;

    /** Sends many datagrams, in order. It fails only if the first is refused, and has then sent none. */
    void send(Packets datagrams, InetSocketAddress remote, @Nullable InetAddress local) throws IOException;

    @Override
    void close();
}
