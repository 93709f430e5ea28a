package org.undercroft.tripe.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;

/** Where the server's datagrams go. */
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
}
