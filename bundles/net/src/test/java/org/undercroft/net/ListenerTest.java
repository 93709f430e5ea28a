package org.undercroft.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.undercroft.api.net.Listener;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Loopback;

class ListenerTest extends NetworkFixture {
    @Test
    void clientsBeyondTheLimitWaitTheirTurn() throws IOException {
        try (Socket first = client();
                Socket second = client()) {
            listener.accept(1, this::forward);
            try (Socket served = served()) {
                assertThat(Loopback.joined(first, served)).isTrue();
                int patience = server.getSoTimeout();
                server.setSoTimeout(200);
                assertThatThrownBy(this::served).isInstanceOf(SocketTimeoutException.class);
                server.setSoTimeout(patience);
            }
            first.close();
            try (Socket served = served()) {
                assertThat(Loopback.joined(second, served)).isTrue();
            }
        }
    }

    @Test
    void aSuccessorInheritsTheQueueAndTheCount() throws IOException {
        listener.accept(Listener.UNLIMITED, this::forward);
        try (Socket early = client();
                Socket earlyServed = served()) {
            listener.release();
            try (Socket between = client()) {
                Listener successor = network.listen(listener.address());
                assertThat(successor.connections()).isOne();
                successor.accept(Listener.UNLIMITED, this::forward);
                try (Socket served = served()) {
                    assertThat(Loopback.joined(between, served)).isTrue();
                }
            }
            assertThat(Loopback.joined(early, earlyServed)).isTrue();
        }
    }

    @Test
    void aReleasedListenerClosesIfNobodyTakesItOver() throws Exception {
        network.stop();
        network = new EpollNetwork(Duration.ofMillis(10));
        listener = network.listen(Loopback.at(0));
        listener.release();
        listener.awaitEnd();
        assertThatThrownBy(this::client).isInstanceOf(ConnectException.class);
    }

    @Test
    void aListenerInUseIsNotTakenOver() {
        assertThatThrownBy(() -> network.listen(listener.address()))
                .hasMessage(
                        "cannot listen on 127.0.0.1:%d: address already in use",
                        listener.address().getPort());
    }

    @Test
    void closingKeepsConnectionsAndAbortingResetsThem() throws Exception {
        listener.accept(Listener.UNLIMITED, this::forward);
        try (Socket client = client();
                Socket served = served()) {
            listener.close();
            assertThatThrownBy(this::client).isInstanceOf(ConnectException.class);
            assertThat(Loopback.joined(client, served)).isTrue();
            listener.abort();
            listener.awaitEnd();
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
        }
    }

    @Test
    void threadsExistOnlyBetweenFirstUseAndStop() throws Exception {
        listener.accept(Listener.UNLIMITED, client -> client.lookUp(_ -> "", _ -> forward(client)));
        try (Socket client = client();
                Socket served = served()) {
            assertThat(Loopback.joined(client, served)).isTrue();
            assertThat(netThreads()).isPositive();
            network.stop();
            listener.awaitEnd();
        }
        assertThatThrownBy(() -> network.listen(Loopback.at(0))).hasMessage("the net bundle has stopped");
        network = new EpollNetwork();
        Eventually.holds("the threads to end", () -> netThreads() == 0);
    }

    private static long netThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("net-"))
                .count();
    }
}
