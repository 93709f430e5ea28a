package org.undercroft.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Listener;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Loopback;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

class ConnectionTest extends NetworkFixture {
    @Test
    void whatTheReaderLeavesIsRelayedAndSoIsAnEarlyHalfClose() throws IOException {
        try (Socket client = client()) {
            client.getOutputStream().write("#payload".getBytes(UTF_8));
            client.shutdownOutput();
            serve(connection -> connection.receive(bytes -> {
                bytes.get();
                connection.send(UTF_8.encode("ok "));
                forward(connection);
            }));
            try (Socket served = served()) {
                assertThat(served.getInputStream().readAllBytes())
                        .asString(UTF_8)
                        .isEqualTo("payload");
                served.getOutputStream().write("answer".getBytes(UTF_8));
            }
            assertThat(client.getInputStream()).hasContent("ok answer");
        }
    }

    @Test
    void aReaderThatWaitsInVainIsClosed() throws IOException {
        serve(ConnectionTest::hoard);
        try (Socket quitter = client();
                Socket flooder = client()) {
            quitter.shutdownOutput();
            flooder.getOutputStream().write(new byte[64 * 1024]);
            assertThat(quitter.getInputStream()).isEmpty();
            assertThat(flooder.getInputStream()).isEmpty();
        }
    }

    @Test
    void aDeadlineClosesAConnectionButNotARelay() throws IOException {
        serve(connection -> {
            connection.closeAfter(Duration.ofSeconds(1));
            connection.receive(_ -> forward(connection));
        });
        try (Socket prompt = client()) {
            prompt.getOutputStream().write('!');
            try (Socket served = served();
                    Socket silent = client()) {
                assertThat(served.getInputStream().read()).isEqualTo('!');
                assertThat(silent.getInputStream()).isEmpty();
                assertThat(Loopback.joined(prompt, served)).isTrue();
            }
        }
    }

    @Test
    void triesEachTargetInTurnFromTheGivenSource() throws IOException {
        List<InetSocketAddress> targets = List.of(Loopback.at(Loopback.freePort()), Loopback.at(server.getLocalPort()));
        InetAddress source = InetAddress.ofLiteral("127.0.0.7");
        serve(client -> client.connect(
                targets,
                List.of(InetAddress.ofLiteral("::1"), source),
                Duration.ZERO,
                client::relay,
                _ -> client.close()));
        try (Socket client = client();
                Socket served = served()) {
            assertThat(served.getInetAddress()).isEqualTo(source);
            assertThat(Loopback.joined(client, served)).isTrue();
        }
    }

    @Test
    void saysWhyItCouldNotConnect() throws Exception {
        List<InetSocketAddress> nobody = List.of(Loopback.at(Loopback.freePort()));
        CompletableFuture<ConnectFailure> failure = new CompletableFuture<>();
        serve(client -> client.connect(nobody, List.of(), Duration.ZERO, client::relay, failure::complete));
        try (Socket _ = client()) {
            assertThat(failure.get(1, TimeUnit.MINUTES))
                    .returns(ConnectFailure.Kind.REFUSED, ConnectFailure::kind)
                    .returns("connection refused", ConnectFailure::reason);
        }
    }

    @Test
    void aStalledLookupHoldsUpNoOtherClient() throws Exception {
        CompletableFuture<String> slowAnswer = new CompletableFuture<>();
        AtomicBoolean first = new AtomicBoolean(true);
        serve(client -> {
            boolean slow = first.getAndSet(false);
            client.lookUp(names -> slow ? slowAnswer.join() : names.addressesOf("localhost"), _ -> forward(client));
        });
        try (Socket stalled = client()) {
            Eventually.holds("the first client", () -> !first.get());
            for (int loop = 0; loop < 8; loop++) {
                try (Socket other = client();
                        Socket served = served()) {
                    assertThat(Loopback.joined(other, served)).isTrue();
                }
            }
            slowAnswer.complete("at last");
            try (Socket served = served()) {
                assertThat(Loopback.joined(stalled, served)).isTrue();
            }
        }
    }

    @Test
    void aUnixClientThatAttachesDescriptorsIsStillReadToItsEnd(@TempDir Path folder) throws IOException {
        Needs.tools("python3");
        Path door = folder.resolve("door");
        Listener unix = network.listen(door, _ -> {});
        Program.of("python3", "-c", """
                import socket, sys
                with socket.socket(socket.AF_UNIX) as client:
                    client.connect(sys.argv[1])
                    socket.send_fds(client, [b"head "], [0])
                    client.sendall(b"tail")
                """, door.toString()).succeeds();
        unix.accept(Listener.UNLIMITED, this::forward);
        try (Socket served = served()) {
            assertThat(served.getInputStream()).hasContent("head tail");
        }
    }

    @Test
    void aCallbackThatThrowsEndsTheConnection() throws Exception {
        CountDownLatch ended = new CountDownLatch(1);
        serve(client -> {
            client.onEnd(ended::countDown);
            client.receive(_ -> {
                throw new NoClassDefFoundError("from a bundle that has been replaced");
            });
        });
        try (Socket client = client()) {
            client.getOutputStream().write('!');
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
            assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
        }
    }

    @Test
    void aLookupThatMeetsAnErrorEndsTheConnection() throws IOException {
        serve(client -> client.receive(_ -> client.lookUp(
                _ -> {
                    throw new StackOverflowError();
                },
                _ -> forward(client))));
        try (Socket client = client()) {
            client.getOutputStream().write('!');
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
        }
    }

    @Test
    void anExpectedCallerJoinsTheSessionAndOthersAreTurnedAway() throws Exception {
        CompletableFuture<InetSocketAddress> door = new CompletableFuture<>();
        AtomicInteger callers = new AtomicInteger();
        serve(client -> {
            try {
                door.complete(client.expect(Loopback.at(0), _ -> callers.incrementAndGet() == 2, client::relay));
            } catch (IOException e) {
                door.completeExceptionally(e);
            }
        });
        try (Socket client = client();
                SocketChannel stranger = SocketChannel.open()) {
            int port = door.get(1, TimeUnit.MINUTES).getPort();
            assertThatThrownBy(() -> {
                        stranger.connect(door.get());
                        stranger.read(ByteBuffer.allocate(1));
                    })
                    .hasMessageContaining("reset");
            try (Socket caller = Loopback.connect(port)) {
                assertThat(Loopback.joined(client, caller)).isTrue();
                assertThatThrownBy(() -> Loopback.connect(port)).hasMessageContaining("refused");
            }
        }
    }

    @Test
    void aSessionCanOutliveAnUpstreamThatHangsUp() throws IOException {
        serve(client -> client.dial()
                .tcp(
                        List.of(Loopback.at(server.getLocalPort())),
                        upstream -> {
                            upstream.onClose(() -> forward(client));
                            hoard(upstream);
                        },
                        _ -> client.close()));
        try (Socket client = client()) {
            served().close();
            try (Socket second = served()) {
                assertThat(Loopback.joined(client, second)).isTrue();
            }
        }
    }

    private void serve(Consumer<Connection> handler) {
        listener.accept(Listener.UNLIMITED, handler);
    }

    private static void hoard(Connection connection) {
        connection.receive(_ -> hoard(connection));
    }
}
