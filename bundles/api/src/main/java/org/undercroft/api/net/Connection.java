package org.undercroft.api.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One connection, up to the moment that it is relayed.
 *
 * <p>An accepted connection and those made from it form a {@link Session}: they share a thread, and end together. Every
 * callback runs on that thread and must not block, and only callbacks may use these methods. A callback that throws
 * ends the connections. Once they have ended, no callback runs but those given to {@link #onEnd}.
 */
@ProviderType
public interface Connection {
    /** For a connection that is not over IP, the wildcard address and port zero. */
    InetSocketAddress local();

    /** For a connection that is not over IP, the wildcard address and port zero. */
    InetSocketAddress remote();

    Session session();

    /**
     * Calls {@code reader} once, when more bytes have come, with all that are not yet consumed. Those that it leaves in
     * the buffer are offered again with the next, or relayed. The connection is closed if no more can come, or if the
     * reader wants more after leaving 64 KiB. Later callbacks may go on consuming from the buffer, until this is next
     * called or the connection is relayed.
     */
    void receive(Consumer<ByteBuffer> reader);

    /** Sends a short message, which is copied. */
    void send(ByteBuffer message);

    /** Sets an option on the connection's socket. */
    void set(SocketSetting setting) throws IOException;

    /** Asks {@code question} on a thread that may block, then gives its result to {@code answer}. */
    <T> void lookUp(Function<Names, T> question, Consumer<T> answer);

    /** Runs {@code action} as a callback after {@code delay}, unless the session has ended. */
    void after(Duration delay, Runnable action);

    /** Begins to make another connection of this session. */
    Dial dial();

    /**
     * Tries {@code targets} in order, until one accepts. Short for a use of {@link #dial}.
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
     * Listens on {@code address} for one TCP connection, which joins this session.
     *
     * @param wanted asked about each caller; one that it declines is reset, and the wait goes on
     * @return the address with its port, which the system chooses if given zero
     */
    InetSocketAddress expect(InetSocketAddress address, Predicate<InetSocketAddress> wanted, Consumer<Connection> came)
            throws IOException;

    /** Opens a UDP socket that closes with this session. */
    Datagrams bindUdp(InetSocketAddress address) throws IOException;

    /**
     * Carries bytes both ways between this and a connection made from it, with no more help from the caller. A
     * half-close or a reset is passed on, and a slow reader slows the sender.
     */
    void relay(Connection target);

    /** Like {@link #relay}, on terms that the caller then sets. */
    Relay prepareRelay(Connection target);

    /** Closes the connection after {@code delay}, unless it is relayed first. Replaces any earlier delay; zero is never. */
    void closeAfter(Duration delay);

    /** Closes the connection once what was sent has left. That ends the session, unless {@link #onClose} was called. */
    void close();

    /**
     * If this connection closes before it is relayed, for whatever reason, runs {@code action} and keeps the rest of
     * the session. Not for a session's first connection.
     */
    void onClose(Runnable action);

    /** Runs {@code action} when the accepted connection and all made from it are closed. */
    void onEnd(Runnable action);

    /**
     * Lists the session among {@code owner}'s in {@link Network#sessions}. The details are kept and not copied. They
     * must not change, and must be of the JDK's own classes, since a later version of the owner may read them.
     */
    void describe(String owner, Map<String, ?> details);

    /**
     * Takes one of {@code limit} places until the session ends, or returns false if all are taken. Places are counted
     * by the name of their {@code allowance}, which should begin with the caller's, and so outlast a reload or upgrade.
     */
    boolean claim(String allowance, int limit);

    /** Gives back a place before the session ends. Does nothing if the session has none under {@code allowance}. */
    void unclaim(String allowance);
}
