package org.undercroft.net;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Listener;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Loopback;

/** A real network with one listener, and a plain server for it to relay to. */
abstract class NetworkFixture {
    EpollNetwork network;
    Listener listener;
    ServerSocket server;

    @BeforeEach
    void start() throws IOException {
        network = new EpollNetwork(Duration.ofMinutes(5));
        listener = network.listen(Loopback.at(0));
        server = Loopback.listen();
    }

    @AfterEach
    void stop() throws IOException {
        network.stop();
        server.close();
    }

    Socket client() throws IOException {
        return Loopback.connect(listener.address().getPort());
    }

    Socket served() throws IOException {
        return Loopback.accept(server);
    }

    void forward(Connection client) {
        client.connect(
                List.of(Loopback.at(server.getLocalPort())),
                List.of(),
                Duration.ZERO,
                client::relay,
                _ -> client.close());
    }

    void awaitConnections(int count) {
        Eventually.holds(count + " connections", () -> listener.connections() == count);
    }
}
