package org.undercroft.tripe.server;

import org.undercroft.api.tunnel.Packets;

/** Working space that all of a server's peers share, since only one of them runs at a time. */
final class Buffers {
    final Packets toNetwork = new Packets();
    final Packets fromTunnel = new Packets();
    final Packets toTunnel = new Packets();
}
