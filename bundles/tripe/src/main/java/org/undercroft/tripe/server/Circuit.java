package org.undercroft.tripe.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.tripe.bulk.Keyset;
import org.undercroft.tripe.bulk.Keysets;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Trace;

/** The half of a peer that its packets touch: its tunnel, keysets, address and counters. It belongs to a {@link Lane}. */
final class Circuit {
    /** More than any transform adds to a packet, or needs after it. */
    private static final int MOST_OVERHEAD = 1024;

    final Tunnel tunnel;
    final Keysets keysets = new Keysets();
    final SourceFilter sources = new SourceFilter();
    final Statistics statistics;

    private final PeerSpec spec;
    private final Events events;
    private final Runnable keysWanted;
    private Lane lane;
    private InetSocketAddress address;

    /** The address of ours that the peer last used for something authentic. */
    private @Nullable InetAddress local;

    private String interfaceName;
    private boolean decrypted;
    private boolean tunnelFailed;

    /** {@code keysWanted} runs on the server's thread, like every use of {@code context}. */
    Circuit(PeerSpec spec, Tunnel tunnel, Lane lane, Runnable keysWanted, Context context) {
        this.spec = spec;
        this.tunnel = tunnel;
        this.lane = lane;
        this.keysWanted = keysWanted;
        events = context.events();
        address = spec.address();
        interfaceName = tunnel.interfaceName();
        statistics = new Statistics(context.timers());
    }

    // Only the server's thread changes these three, and so it may read them without borrowing.

    Network network() {
        return lane.network;
    }

    InetSocketAddress address() {
        return address;
    }

    String interfaceName() {
        return interfaceName;
    }

    void renameInterface(String name) {
        interfaceName = name;
    }

    @Nullable
    InetAddress local() {
        return local;
    }

    void heardOn(@Nullable InetAddress ours) {
        local = ours;
    }

    /** Whether any traffic has decrypted since the last call. */
    boolean takeDecrypted() {
        boolean any = decrypted;
        decrypted = false;
        return any;
    }

    void joinLane() throws IOException {
        if (!tunnelFailed) {
            network().watch(tunnel, this::readTunnel);
        }
        lane.add(address, this);
    }

    void leaveLane() {
        lane.remove(address, this);
        network().forget(tunnel);
    }

    /** The caller holds both lanes. */
    void moveTo(InetSocketAddress changed, Lane other) throws IOException {
        leaveLane();
        address = changed;
        lane = other;
        local = null;
        joinLane();
    }

    /** Encrypts and sends what the host has put into the tunnel. */
    void readTunnel() {
        Packets batch = lane.fromTunnel;
        batch.clear();
        try {
            tunnel.read(batch);
        } catch (IOException e) {
            tunnelFailed = true;
            network().forget(tunnel);
            network().tell(() -> events.warn("TUN", interfaceName, "read-error", e));
        }
        traceBatch("read", batch);
        // A failure must not leave one peer's datagrams for the next to send.
        lane.toNetwork.clear();
        for (int i = 0; i < batch.count(); i++) {
            if (seal(Message.PACKET, batch.bytes(), batch.offset(i), batch.length(i))) {
                statistics.ip.out().add(batch.length(i));
            }
        }
        transmitSealed();
        if (batch.count() > 0) {
            checkKeys();
        }
    }

    void writeTunnel(Packets batch) {
        if (batch.count() == 0) {
            return;
        }
        traceBatch("writing", batch);
        try {
            tunnel.write(batch);
        } catch (IOException e) {
            complain("TUN", interfaceName, "write-error", e);
        }
    }

    /** Adds the packet in a datagram from our address to {@code batch}. Returns false if it may be another peer's. */
    boolean receivePacket(byte[] datagram, UdpSocket.Arrival arrival, Packets batch) {
        int length = open(Message.PACKET, datagram, arrival.length(), batch);
        if (length == Keyset.FORGED && spec.mobile()) {
            return false;
        }
        if (events.tracing(Trace.PACKET)) {
            trace(Trace.PACKET, "received", Message.PACKET.label(), arrival.length(), "from", address);
        }
        if (length == Keyset.FORGED) {
            rejectForgery(arrival.length());
        } else if (length >= 0) {
            local = arrival.local();
            admit(batch, length);
        }
        return true;
    }

    /** Like {@link Keyset#open}, with the plaintext just after the end of {@code batch}. Replays are dealt with. */
    int open(Message type, byte[] datagram, int size, Packets batch) {
        int length = keysets.open(
                type,
                datagram,
                1,
                size - 1,
                batch.bytes(),
                batch.end(),
                network().now());
        if (length != Keyset.FORGED) {
            countReceived(size);
            if (length < 0) {
                statistics.reject();
                complain(Keyset.replayWarning(length));
            } else {
                decrypted = true;
            }
        }
        return length;
    }

    /** Makes what {@link #open} wrote a part of {@code batch}, if its source is allowed. */
    void admit(Packets batch, int length) {
        if (sources.admits(batch.bytes(), batch.end(), length)) {
            batch.add(length);
            statistics.ip.in().add(length);
        }
    }

    void countReceived(int size) {
        statistics.received(size, network().now());
    }

    void rejectForgery(int size) {
        countReceived(size);
        statistics.reject();
        complain("PEER", spec.name(), "decrypt-failed");
    }

    /** Whether there are keys to send traffic under. */
    boolean hasKeys() {
        return keysets.forSending(Packets.MAX_LENGTH, network().now()) != null;
    }

    boolean needsKeys() {
        Keyset keyset = keysets.forSending(0, network().now());
        return keyset == null || keyset.worn();
    }

    /** Returns false if there are no keys to send under. */
    boolean sendSealed(Message type, byte[] plain, int offset, int length) {
        boolean sealed = seal(type, plain, offset, length);
        transmitSealed();
        checkKeys();
        return sealed;
    }

    /** Sends from {@code ours}, or from whichever address suits if that is null. */
    void transmit(byte[] datagram, @Nullable InetAddress ours) {
        if (sendFrom(ours, from -> network().send(datagram, datagram.length, address, from))) {
            recordSent(datagram[0], datagram.length);
        }
    }

    private void checkKeys() {
        if (needsKeys()) {
            network().tell(keysWanted);
        }
    }

    /** Adds a datagram to those that {@link #transmitSealed} will send, if there are keys to send under. */
    private boolean seal(Message type, byte[] plain, int offset, int length) {
        Packets sealed = lane.toNetwork;
        if (sealed.room() < length + MOST_OVERHEAD) {
            transmitSealed();
        }
        Keyset keyset = keysets.forSending(length, network().now());
        if (keyset != null) {
            sealed.bytes()[sealed.end()] = (byte) type.code();
            sealed.add(1 + keyset.seal(type, plain, offset, length, sealed.bytes(), sealed.end() + 1));
        }
        return keyset != null;
    }

    private void transmitSealed() {
        Packets sealed = lane.toNetwork;
        try {
            if (sealed.count() > 0 && sendFrom(local, from -> network().send(sealed, address, from))) {
                for (int i = 0; i < sealed.count(); i++) {
                    recordSent(sealed.bytes()[sealed.offset(i)], sealed.length(i));
                }
            }
        } finally {
            sealed.clear();
        }
    }

    private boolean sendFrom(@Nullable InetAddress ours, Sending sending) {
        try {
            sending.from(ours);
            return true;
        } catch (IOException e) {
            if (ours == null) {
                complain("PEER", spec.name(), "socket-write-error", e);
                return false;
            }
            // That address may no longer be ours.
            local = null;
            return sendFrom(null, sending);
        }
    }

    private void recordSent(byte type, int length) {
        statistics.sent(length, network().now());
        if (events.tracing(Trace.PACKET)) {
            trace(Trace.PACKET, "sent", Message.of(type).orElseThrow().label(), length, "to", address);
        }
    }

    private void traceBatch(String action, Packets batch) {
        if (events.tracing(Trace.TUNNEL)) {
            trace(Trace.TUNNEL, action, batch.count(), "packets,", batch.end(), "bytes, on", interfaceName);
        }
    }

    private void trace(Trace subject, Object... words) {
        network().tell(() -> events.trace(subject, words));
    }

    private void complain(Object... tokens) {
        network().tell(() -> events.complain(tokens));
    }

    private interface Sending {
        void from(@Nullable InetAddress ours) throws IOException;
    }
}
