package org.undercroft.tripe.server;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.tripe.core.Message;

/**
 * One thread's share of the peers: their {@link Circuit}s, and the buffers that their packets pass through.
 *
 * <p>A lane and all that it reaches have one holder at a time, so nothing in them is locked. That is normally the
 * lane's own thread, which only moves IP packets. All else is work for the server's thread, which {@linkplain
 * Network#borrow borrows} the lane to do it: the lane's thread stands aside between two batches, and the other lanes
 * carry on. In the other direction, a lane only {@linkplain Network#tell tells} the server things, and never waits.
 */
public final class Lane {
    final Network network;
    final Packets fromTunnel = new Packets();
    final Packets toNetwork = new Packets();

    private final Packets toTunnel = new Packets();
    private final Map<InetSocketAddress, Circuit> circuits = new HashMap<>();
    private @Nullable Circuit batchOwner;

    public Lane(Network network) {
        this.network = network;
    }

    /** The number of peers. Only the server's thread changes it, and so may ask without borrowing. */
    public int size() {
        return circuits.size();
    }

    /**
     * Deals with a packet from one of this lane's peers, and returns false for any other datagram, which is for the
     * {@link Receiver}. Packets for one tunnel are gathered, so call {@link #flush} after the last of a burst.
     */
    public boolean receive(byte[] datagram, UdpSocket.Arrival arrival) {
        Circuit circuit = circuits.get(arrival.remote());
        if (circuit == null || arrival.length() == 0 || datagram[0] != Message.PACKET.code()) {
            return false;
        }
        if (!circuit.equals(batchOwner) || toTunnel.room() < arrival.length()) {
            flush();
            batchOwner = circuit;
        }
        return circuit.receivePacket(datagram, arrival, toTunnel);
    }

    /** Hands the gathered packets to their tunnel. */
    public void flush() {
        try {
            if (batchOwner != null) {
                batchOwner.writeTunnel(toTunnel);
            }
        } finally {
            toTunnel.clear();
            batchOwner = null;
        }
    }

    void add(InetSocketAddress address, Circuit circuit) {
        circuits.put(address, circuit);
    }

    /** When two peers swap addresses, the other may have this one already. */
    void remove(InetSocketAddress address, Circuit circuit) {
        circuits.remove(address, circuit);
    }
}
