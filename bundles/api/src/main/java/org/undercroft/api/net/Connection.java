package org.undercroft.api.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One TCP connection, up to the moment that it is relayed.
 *
 * <p>An accepted connection and those made from it share a thread, and end together. Every callback runs on that
 * thread and must not block, and only callbacks may use these methods. A callback that throws ends the connections.
 * Once they have ended, no callback runs but those given to {@link #onEnd}.
 */
@ProviderType
public interface Connection {
    InetSocketAddress local();

    InetSocketAddress remote();

    /**
     * Calls {@code reader} once, when more bytes have come, with all that are not yet consumed. Those that it leaves in
     * the buffer are offered again with the next, or relayed. The connection is closed if no more can come, or if the
     * reader wants more after leaving 64 KiB.
     */
    void receive(Consumer<ByteBuffer> reader);

    /** Sends a short message, which is copied. */
    void send(ByteBuffer message);

    /** Asks {@code question} on a thread that may block, then gives its result to {@code answer}. */
    <T> void lookUp(Function<Names, T> question, Consumer<T> answer);

    /**
     * Tries {@code targets} in order, until one accepts.
     *
     * @param targets resolved addresses; at least one
     * @param sources each attempt leaves from the first of these in its family; if empty, the system chooses
     * @param timeout for each attempt; zero leaves it to the system
     * @param failed told why the first attempt failed, if all did
     */
    void connect(
            List<InetSocketAddress> targets,
            List<InetAddress> sources,
            Duration timeout,
            Consumer<Connection> connected,
            Consumer<ConnectFailure> failed);

    /**
     * Carries bytes both ways between this and a connection made from it, with no more help from the caller. A
     * half-close or a reset is passed on, and a slow reader slows the sender.
     */
    void relay(Connection target);

    /** Closes the connection after {@code delay}, unless it is relayed first. Replaces any earlier delay; zero is never. */
    void closeAfter(Duration delay);

    /** Closes the connection once what was sent has left. */
    void close();

    /** Runs {@code action} when the accepted connection and all made from it are closed. */
    void onEnd(Runnable action);
}
