package org.undercroft.api.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Makes one more connection of a session. Its terms are set first, and then one of the methods with callbacks is used.
 * For a connection's callbacks only.
 */
@ProviderType
public interface Dial {
    /**
     * Each attempt leaves from the first of {@code sources} that is of its family and not in use. The system chooses a
     * port that is zero, and the address too if this is not called.
     */
    Dial from(List<InetSocketAddress> sources);

    /** For each attempt. Zero, the default, leaves it to the system. */
    Dial within(Duration timeout);

    /** Sets an option on the socket before it connects. A refusal fails the attempt. */
    Dial with(SocketSetting setting);

    /**
     * Tries {@code targets} in order, until one accepts.
     *
     * @param targets resolved addresses; at least one
     * @param failed told why the first attempt failed, if all did
     */
    void tcp(List<InetSocketAddress> targets, Consumer<Connection> connected, Consumer<ConnectFailure> failed);

    /** Takes the first of {@code targets} that has a route. The connection keeps the bounds of its datagrams. */
    void udp(List<InetSocketAddress> targets, Consumer<Connection> connected, Consumer<ConnectFailure> failed);

    /** Connects to a Unix socket, waiting while its queue is full. */
    void unix(Path socket, Consumer<Connection> connected, Consumer<ConnectFailure> failed);

    /**
     * Runs {@code opener} on a thread that may block, and makes a connection of its result. Of the terms, only the
     * timeout applies. Descriptors that come too late are closed.
     *
     * @param failed given the message of the opener's exception as the reason
     */
    void open(Opener opener, Consumer<Connection> connected, Consumer<ConnectFailure> failed);

    /** Opens files, starts a program, or connects a socket in a way of its own. */
    @ConsumerType
    @FunctionalInterface
    interface Opener {
        Descriptors open() throws IOException;
    }
}
