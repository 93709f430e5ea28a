package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.posix.Poller;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.tripe.core.Addresses;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.server.Network;
import org.undercroft.tripe.server.Receiver;

/** The server's UDP sockets, one for each address family, and its watch on the tunnels. */
final class Sockets implements Network {
    private static final int EAFNOSUPPORT = 97;

    private final Posix posix;
    private final Poller poller;
    private final Events events;
    private final List<UdpSocket> sockets = new ArrayList<>();
    private final byte[] incoming = new byte[Packets.MAX_LENGTH];

    Sockets(Posix posix, Poller poller, Events events) {
        this.posix = posix;
        this.poller = poller;
        this.events = events;
    }

    /** If the kernel chooses the port, every socket gets the first one's. A family that the kernel lacks is skipped. */
    void bind(List<InetAddress> hosts, int port, Receiver receiver) throws IOException {
        for (InetAddress host : hosts) {
            InetSocketAddress address = new InetSocketAddress(
                    host,
                    sockets.isEmpty() ? port : sockets.getFirst().address().getPort());
            try {
                UdpSocket socket = posix.bindUdp(address);
                sockets.add(socket);
                Consumer<UdpSocket.Arrival> handler = arrival -> handle(arrival, receiver);
                poller.watch(socket.descriptor(), () -> drain(socket, handler, receiver));
            } catch (SystemCallException e) {
                if (e.errno() != EAFNOSUPPORT || sockets.isEmpty()) {
                    throw new IOException(
                            "cannot listen on UDP %s: %s; choose another address with -b or port with -p"
                                    .formatted(Addresses.endpoint(address), e.reason()),
                            e);
                }
            }
        }
    }

    List<InetSocketAddress> addresses() {
        return sockets.stream().map(UdpSocket::address).toList();
    }

    void close() {
        sockets.forEach(UdpSocket::close);
    }

    @Override
    public void send(byte[] datagram, int length, InetSocketAddress remote, @Nullable InetAddress local)
            throws IOException {
        socketFor(remote).send(datagram, 0, length, remote, local);
    }

    @Override
    public void send(Packets datagrams, InetSocketAddress remote, @Nullable InetAddress local) throws IOException {
        socketFor(remote).send(datagrams, remote, local);
    }

    @Override
    public int pathMtu(InetSocketAddress remote) throws IOException {
        return posix.pathMtu(remote);
    }

    @Override
    public void watch(Tunnel tunnel, Runnable reader) throws IOException {
        if (tunnel.descriptor().isPresent()) {
            poller.watch(tunnel.descriptor().getAsInt(), reader);
        }
    }

    @Override
    public void forget(Tunnel tunnel) {
        tunnel.descriptor().ifPresent(poller::forget);
    }

    private UdpSocket socketFor(InetSocketAddress remote) throws IOException {
        for (UdpSocket socket : sockets) {
            if ((socket.address().getAddress() instanceof Inet6Address)
                    == (remote.getAddress() instanceof Inet6Address)) {
                return socket;
            }
        }
        throw new IOException("no socket for that address family");
    }

    private void handle(UdpSocket.Arrival arrival, Receiver receiver) {
        Optional<byte[]> answer = receiver.receive(incoming, arrival);
        if (answer.isPresent()) {
            answer(answer.get(), arrival);
        }
    }

    private void drain(UdpSocket socket, Consumer<UdpSocket.Arrival> handler, Receiver receiver) {
        try {
            socket.receive(incoming, handler);
        } catch (IOException e) {
            events.complain("PEER", "-", "socket-read-error", e);
        } finally {
            receiver.flush();
        }
    }

    private void answer(byte[] datagram, UdpSocket.Arrival question) {
        try {
            send(datagram, datagram.length, question.remote(), question.local());
        } catch (IOException e) {
            events.complain("PEER", "-", "socket-write-error", e);
        }
    }
}
