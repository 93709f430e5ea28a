package org.undercroft.tripe.server;

import java.net.InetSocketAddress;

/** Shares the peers out among a server's lanes. */
public interface Lanes {
    /** The lane that datagrams from {@code remote} will reach from now on. */
    Lane laneFor(InetSocketAddress remote);
}
