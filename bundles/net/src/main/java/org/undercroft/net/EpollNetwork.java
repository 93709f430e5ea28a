package org.undercroft.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;

/** The network, on Netty's native epoll transport. It has no threads or buffers until something listens. */
@Component(immediate = true)
public final class EpollNetwork implements Network {
    private final Duration handoverTime;
    private final Set<ListeningSocket> listeners = ConcurrentHashMap.newKeySet();
    private @Nullable Engine engine;
    private boolean stopped;

    @Activate
    public EpollNetwork() {
        this(Duration.ofSeconds(5));
    }

    /** A released listener waits for a successor for {@code handoverTime}. */
    EpollNetwork(Duration handoverTime) {
        this.handoverTime = handoverTime;
    }

    @Override
    public synchronized Listener listen(InetSocketAddress address) throws IOException {
        for (ListeningSocket other : listeners) {
            if (overlap(other.address(), address) && other.takeOver()) {
                if (other.address().equals(address)) {
                    return other;
                }
                other.close();
            }
        }
        ListeningSocket listener = ListeningSocket.bind(engine(), address, handoverTime, listeners::remove);
        listeners.add(listener);
        return listener;
    }

    /** Resets every connection, and ends every thread. */
    @Deactivate
    public synchronized void stop() {
        stopped = true;
        listeners.forEach(ListeningSocket::abort);
        if (engine != null) {
            engine.stop();
            engine = null;
        }
    }

    private Engine engine() throws IOException {
        if (stopped) {
            throw new IOException("the net bundle has stopped");
        }
        if (engine == null) {
            engine = Engine.start();
        }
        return engine;
    }

    private static boolean overlap(InetSocketAddress a, InetSocketAddress b) {
        return a.getPort() == b.getPort()
                && (a.equals(b)
                        || a.getAddress().isAnyLocalAddress()
                        || b.getAddress().isAnyLocalAddress());
    }
}
