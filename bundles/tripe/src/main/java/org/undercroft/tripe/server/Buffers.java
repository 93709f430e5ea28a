package org.undercroft.tripe.server;

import org.undercroft.api.tunnel.Packets;

/** Working space that all of a server's peers share, since only one of them runs at a time. */
final class Buffers {
    /** More than any datagram, or any packet with its overhead. */
    static final int DATAGRAM = Packets.MAX_LENGTH + 1024;

    final byte[] outgoing = new byte[DATAGRAM];
    final Packets fromTunnel = new Packets();
    final Packets toTunnel = new Packets();
}
