package org.undercroft.tripe.daemon;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Parcel;

/** The clients on the admin socket and the console. Confined to the server's thread. */
final class StreamClients {
    private static final int MOST = 256;
    private static final Duration DRAIN = Duration.ofSeconds(1);

    private static final Duration DRAIN_FOR_UPGRADE = Duration.ofMillis(300);

    private final Map<StreamClient, SocketChannel> channels = new HashMap<>();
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
        clients.removeIf(StreamClient::closed);
        channels.keySet().removeIf(StreamClient::closed);
        if (clients.size() < MOST) {
            open(channel, new byte[0]).start();
        } else {
            events.complain("ADMIN", "accept-error", "E24", "too many clients");
            AdminSocket.closeQuietly(channel);
        }
    }

    /** Lets go of the clients, but leaves their connections open. There must be no console. */
    Stream<Parcel> handOver() {
        clients.forEach(StreamClient::beginHandOver);
        long deadline = System.nanoTime() + DRAIN_FOR_UPGRADE.toNanos();
        clients.forEach(client -> client.awaitClosed(deadline));
        return clients.stream()
                .flatMap(client -> client.save().map(saved -> saved.with("channel", channels.get(client))).stream());
    }

    /** Returns what starts to serve them. */
    Runnable restore(List<Parcel> saved) {
        saved.forEach(parcel -> open(parcel.get("channel", SocketChannel.class), parcel.bytes("unread"))
                .restore(parcel));
        List<StreamClient> restored = List.copyOf(clients);
        return () -> restored.forEach(StreamClient::start);
    }

    private StreamClient open(SocketChannel channel, byte[] unread) {
        InputStream in = new SequenceInputStream(new ByteArrayInputStream(unread), ChannelStreams.in(channel));
        StreamClient client = add(
                Set.of(),
                new StreamClient.Transport(
                        in, ChannelStreams.out(channel), Thread.ofVirtual(), () -> AdminSocket.closeQuietly(channel)));
        channels.put(client, channel);
        return client;
    }

    StreamClient attachConsole(InputStream in, OutputStream out, Runnable whenClosed) {
        // A virtual thread that blocked on a file descriptor would take a carrier from the other clients.
        return add(
                        Set.of(Broadcast.WARN, Broadcast.TRACE),
                        new StreamClient.Transport(in, out, Thread.ofPlatform().daemon(), whenClosed))
                .start();
    }

    /** Gives the clients a moment to be sent their last lines. */
    void close() {
        clients.forEach(StreamClient::finish);
        long deadline = System.nanoTime() + DRAIN.toNanos();
        clients.forEach(client -> client.awaitClosed(deadline));
    }

    private StreamClient add(Set<Broadcast> watched, StreamClient.Transport transport) {
        StreamClient client = new StreamClient(loop, admin, events, watched, transport);
        clients.add(client);
        return client;
    }
}
