package org.undercroft.tripe.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;

/**
 * The thread, sockets and clock behind one {@link Lane}. Only the lane's holder may call it: that thread, or the
 * server's once it has borrowed the lane.
 */
public interface Network {
    /** Sends from {@code local}, or from whichever address suits if that is null. */
    void send(byte[] datagram, int length, InetSocketAddress remote, @Nullable InetAddress local) throws IOException;

    /** Sends many, in order. If it fails, it has sent none. */
    void send(Packets datagrams, InetSocketAddress remote, @Nullable InetAddress local) throws IOException;

    /** The largest IP packet that is believed to reach {@code remote} whole. */
    int pathMtu(InetSocketAddress remote) throws IOException;

    /** Arranges for {@code reader} to run whenever the tunnel has packets. */
    void watch(Tunnel tunnel, Runnable reader) throws IOException;

    void forget(Tunnel tunnel);

    /** The time, on the scale of the server's timers. */
    long now();

    /** Has the server's thread run {@code task}, unless it is too far behind. */
    void tell(Runnable task);

    /** Makes the server's thread, which alone calls this, the lane's holder until its present task ends. */
    void borrow();
}
