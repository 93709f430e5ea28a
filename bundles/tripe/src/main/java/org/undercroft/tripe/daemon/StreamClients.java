package org.undercroft.tripe.daemon;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Events;

/** The clients on the admin socket and the console. Confined to the server's thread. */
final class StreamClients {
    private static final int MOST = 256;
    private static final Duration DRAIN = Duration.ofSeconds(1);

    private final EventLoop loop;
    private final Admin admin;
    private final Events events;
    private final List<StreamClient> clients = new ArrayList<>();

    StreamClients(EventLoop loop, Admin admin, Events events) {
        this.loop = loop;
        this.admin = admin;
        this.events = events;
    }

    void accept(SocketChannel channel) {
        Runnable close = () -> AdminSocket.closeQuietly(channel);
        clients.removeIf(StreamClient::closed);
        if (clients.size() < MOST) {
            start(
                    Set.of(),
                    new StreamClient.Transport(
                            Channels.newInputStream(channel),
                            Channels.newOutputStream(channel),
                            Thread.ofVirtual(),
                            close));
        } else {
            events.complain("ADMIN", "accept-error", "E24", "too many clients");
            close.run();
        }
    }

    StreamClient attachConsole(InputStream in, OutputStream out, Runnable whenClosed) {
        // A virtual thread that blocked on a file descriptor would take a carrier from the other clients.
        return start(
                Set.of(Broadcast.WARN, Broadcast.TRACE),
                new StreamClient.Transport(in, out, Thread.ofPlatform().daemon(), whenClosed));
    }

    /** Gives the clients a moment to be sent their last lines. */
    void close() {
        clients.forEach(StreamClient::finish);
        long deadline = System.nanoTime() + DRAIN.toNanos();
        clients.forEach(client -> client.awaitClosed(deadline));
    }

    private StreamClient start(Set<Broadcast> watched, StreamClient.Transport transport) {
        StreamClient client = new StreamClient(loop, admin, events, watched, transport).start();
        clients.add(client);
        return client;
    }
}
