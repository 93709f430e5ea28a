package org.undercroft.net.listen;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.undercroft.api.net.Connection;
import org.undercroft.net.channel.Socket;
import org.undercroft.net.channel.UdpPort;

/**
 * Sorts the datagrams on a port into a flow for each client. Flows answer through the listener's socket, so they run on
 * its loop and end when it closes.
 */
public final class UdpListener extends ListeningSocket {
    /** New clients that are kept while there is no handler, as during an upgrade. */
    private static final int MOST_WAITING = 256;

    /** Datagrams in a row, before others on the loop have their turn. */
    private static final int TURN = 64;

    private final Map<UdpFlow.Ends, UdpFlow> flows = new HashMap<>();
    private final Deque<UdpFlow> waiting = new ArrayDeque<>();
    private final UdpPort port;
    private boolean queued;

    private UdpListener(Site site, Socket socket, Binding binding) {
        super(site, socket.descriptor(), binding);
        port = new UdpPort(loop, this.socket, binding.address());
    }

    public static ListeningSocket bind(Site site, Binding.Internet binding) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            Socket socket = Socket.udp(binding.address(), Socket.scratchIn(arena));
            try {
                UdpPort.bind(socket, binding.address(), binding.bothFamilies());
            } catch (IOException e) {
                socket.close();
                throw e;
            }
            UdpListener listener = new UdpListener(site, socket, binding.at(socket.local()));
            return listener.watch(_ -> listener.sort());
        }
    }

    @Override
    public void queue(int length) throws IOException {
        throw new IOException("a UDP port has no queue of clients");
    }

    @Override
    void admit() {
        while (hasHandler() && !waiting.isEmpty()) {
            UdpFlow flow = waiting.remove();
            Consumer<Connection> handler = handlerWithRoom();
            if (handler == null) {
                flow.close();
            } else {
                begin(loop, () -> flow, handler);
            }
        }
    }

    @Override
    void closing() {
        waiting.clear();
        List.copyOf(flows.values()).forEach(UdpFlow::strand);
        site.sessions().killAllFrom(this);
    }

    private void sort() {
        for (int turn = 0; turn < TURN; turn++) {
            try {
                UdpPort.Arrival arrival = isClosed() ? null : port.receive();
                if (arrival == null) {
                    return;
                }
                deliver(arrival);
            } catch (IOException _) {
                // The datagram is lost, as any may be.
            }
        }
        if (!queued) {
            queued = loop.execute(() -> {
                queued = false;
                sort();
            });
        }
    }

    private void deliver(UdpPort.Arrival arrival) {
        UdpFlow.Ends ends = new UdpFlow.Ends(arrival.from(), arrival.to());
        UdpFlow flow = flows.get(ends);
        if (flow == null) {
            if (waiting.size() == MOST_WAITING) {
                return;
            }
            flow = new UdpFlow(loop, port, ends, () -> flows.remove(ends));
            flows.put(ends, flow);
            waiting.add(flow);
        }
        flow.arrive(arrival.size());
        admit();
    }
}
