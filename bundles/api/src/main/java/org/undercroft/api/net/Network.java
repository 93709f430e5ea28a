package org.undercroft.api.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** The owner of listening sockets and connections, which therefore outlive the bundles that ask for them. */
@ProviderType
public interface Network {
    /**
     * Listens for TCP on {@code address}, or takes over a listener {@linkplain Listener#release released} there. A
     * wildcard address stands for its own family alone. This blocks, so a connection's callback must not call it.
     *
     * @throws IOException naming the address and the cause
     */
    Listener listen(InetSocketAddress address) throws IOException;

    /** Like {@link #listen(InetSocketAddress)}, but with differences. */
    Listener listen(InetSocketAddress address, Set<Listener.Trait> traits) throws IOException;

    /**
     * Listens on a Unix socket, which is removed when the listener closes. A socket already there is replaced if
     * nothing listens on it.
     *
     * @param preparation run once the file exists, and before any client can connect to a new socket
     */
    Listener listen(Path socket, Preparation preparation) throws IOException;

    /** Sets the attributes of a socket's file. */
    @ConsumerType
    @FunctionalInterface
    interface Preparation {
        void prepare(Path socket) throws IOException;
    }

    /** Begins a session that no listener accepted, and gives {@code handler} a connection over the descriptors. */
    Session begin(Descriptors descriptors, Consumer<Connection> handler) throws IOException;

    /** The open sessions that {@code owner} has {@linkplain Connection#describe described}, oldest first. */
    List<Session> sessions(String owner);

    /** How many open sessions have {@linkplain Connection#claim claimed} {@code allowance}. */
    int claims(String allowance);

    /** For threads that may block. */
    Names names();
}
