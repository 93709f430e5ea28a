package org.undercroft.api.net;

import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** A listening socket. Safe for use by any thread but a connection's. */
@ProviderType
public interface Listener extends AutoCloseable {
    /** The limit that is none. */
    int UNLIMITED = Integer.MAX_VALUE;

    InetSocketAddress address();

    /**
     * Gives new connections to {@code handler}, in place of any earlier one. Clients wait in the kernel's queue until
     * this is called, and whenever {@code limit} connections are open.
     */
    void accept(int limit, Consumer<Connection> handler);

    /** How many connections accepted here are still open, including those from before a takeover. */
    int connections();

    /**
     * Gives the listener up; the caller must not use it again. It queues clients for a few seconds, so that a
     * successor can take it over without any being refused, and closes if none does.
     */
    void release();

    /** Stops listening. Open connections carry on. */
    @Override
    void close();

    /** Stops listening, and resets the open connections. */
    void abort();

    /** Waits until the listener and all its connections are closed. */
    void awaitEnd() throws InterruptedException;
}
