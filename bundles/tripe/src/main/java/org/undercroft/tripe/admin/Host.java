package org.undercroft.tripe.admin;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.OptionalInt;
import org.undercroft.api.tunnel.TunnelDriver;

/** What admin commands need from the process around the server. */
public interface Host {
    String version();

    /** Those of the server's UDP sockets. */
    List<InetSocketAddress> addresses();

    List<TunnelDriver> drivers();

    String defaultDriver();

    OptionalInt udpPortNamed(String name);

    /** Runs {@code task} on the server's thread. Any thread may call this. */
    void post(Runnable task);

    boolean detached();

    /** Leaves the terminal, and closes the console once it has been answered. */
    void detach() throws IOException;

    /** Stops the server once the present command has been answered. */
    void quit(String... reason);
}
