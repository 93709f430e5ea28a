package org.undercroft.net.session;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Datagrams;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.channel.Socket;
import org.undercroft.net.channel.UdpPort;
import org.undercroft.net.loop.Loop;

/** A UDP socket whose datagrams go to a session's callbacks. */
final class SessionDatagrams implements Datagrams, Part {
    /** Datagrams in a row, before others on the loop have their turn. */
    private static final int TURN = 64;

    private final LiveSession session;
    private final Loop loop;
    private final Socket socket;
    private final UdpPort port;
    private @Nullable Receiver receiver;
    private boolean queued;
    private boolean closed;

    private SessionDatagrams(LiveSession session, Socket socket) {
        this.session = session;
        this.loop = session.loop();
        this.socket = socket;
        port = new UdpPort(loop, socket, socket.local());
    }

    static Datagrams bind(LiveSession session, InetSocketAddress address) throws SystemCallException {
        Socket socket = Socket.udp(address, session.loop().scratch());
        try {
            socket.bind(address, false);
            SessionDatagrams datagrams = new SessionDatagrams(session, socket);
            session.loop().watch(socket.descriptor(), _ -> datagrams.serve());
            session.add(datagrams);
            return datagrams;
        } catch (SystemCallException e) {
            socket.close();
            throw e;
        }
    }

    @Override
    public InetSocketAddress local() {
        return port.local();
    }

    @Override
    public void receive(Receiver receiver) {
        this.receiver = receiver;
        serveSoon();
    }

    @Override
    public boolean send(ByteBuffer datagram, InetSocketAddress to) {
        int size = datagram.remaining();
        if (closed || size > Loop.BUFFER_SIZE) {
            return false;
        }
        MemorySegment.copy(MemorySegment.ofBuffer(datagram), 0, loop.outbox(), 0, size);
        return port.send(loop.outbox(), size, to, null);
    }

    @Override
    public void count(int bytes, boolean inward) {
        session.moved(bytes, inward);
    }

    @Override
    public boolean spend(String allowance, long bytesPerSecond, int bytes) {
        return session.all().rates().spend(allowance, bytesPerSecond, bytes);
    }

    @Override
    public void connect(InetSocketAddress peer) throws IOException {
        if (!closed) {
            socket.connect(peer);
        }
    }

    @Override
    public void set(SocketSetting setting) throws IOException {
        if (!closed) {
            socket.set(setting);
        }
    }

    @Override
    public void close() {
        release(false);
        session.remove(this);
    }

    @Override
    public void release(boolean abruptly) {
        if (!closed) {
            closed = true;
            receiver = null;
            loop.forget(socket.descriptor(), false);
            socket.close();
        }
    }

    private void serve() {
        for (int turn = 0; turn < TURN; turn++) {
            Receiver current = closed ? null : receiver;
            if (current == null || !deliverNext(current)) {
                return;
            }
        }
        serveSoon();
    }

    /** Returns whether more may be waiting. */
    private boolean deliverNext(Receiver current) {
        try {
            UdpPort.Arrival arrival = port.receive();
            if (arrival != null) {
                ByteBuffer datagram = loop.inbox().asSlice(0, arrival.size()).asByteBuffer();
                session.call(() -> current.received(datagram, arrival.from()));
            }
            return arrival != null;
        } catch (IOException _) {
            return true; // An earlier datagram was not delivered, which UDP never promised.
        }
    }

    private void serveSoon() {
        if (!queued) {
            queued = loop.execute(() -> {
                queued = false;
                serve();
            });
        }
    }
}
