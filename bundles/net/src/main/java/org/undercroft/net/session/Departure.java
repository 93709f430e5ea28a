package org.undercroft.net.session;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.SocketSetting;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.net.channel.Errno;
import org.undercroft.net.channel.Socket;
import org.undercroft.support.SocketAddresses;

/** Where an outgoing socket leaves from, and with what options. */
record Departure(List<InetSocketAddress> sources, List<SocketSetting> settings) {
    /** A new socket that has begun to connect to {@code target}, from the first source that is free. */
    Socket connect(InetSocketAddress target, boolean udp, MemorySegment scratch) throws IOException {
        if (sources.isEmpty()) {
            return connect(null, target, udp, scratch);
        }
        IOException failure = null;
        for (InetSocketAddress source : sources) {
            if (SocketAddresses.familyOf(source) == SocketAddresses.familyOf(target)) {
                try {
                    return connect(source, target, udp, scratch);
                } catch (SystemCallException e) {
                    if (e.errno() != Errno.EADDRINUSE
                            && e.errno() != Errno.EADDRNOTAVAIL
                            && e.errno() != Errno.EACCES) {
                        throw e;
                    }
                    failure = e;
                }
            }
        }
        throw failure != null
                ? failure
                : new SystemCallException("bind", Errno.ENETUNREACH, "no outgoing address of that family");
    }

    private Socket connect(
            @Nullable InetSocketAddress source, InetSocketAddress target, boolean udp, MemorySegment scratch)
            throws SystemCallException {
        Socket socket = udp ? Socket.udp(target, scratch) : Socket.tcp(target, scratch);
        try {
            if (!udp) {
                socket.set(Socket.NO_DELAY);
                socket.set(Socket.KEEP_ALIVE);
                socket.set(Socket.ACK_LATER);
            }
            for (SocketSetting setting : settings) {
                socket.set(setting);
            }
            if (source != null) {
                if (!udp) {
                    socket.set(source.getPort() == 0 ? Socket.PORT_AT_CONNECT : Socket.REUSE_ADDRESS);
                }
                socket.bind(source, false);
            }
            socket.connect(target);
            return socket;
        } catch (SystemCallException e) {
            socket.close();
            throw e;
        }
    }
}
