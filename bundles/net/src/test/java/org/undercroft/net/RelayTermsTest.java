package org.undercroft.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Relay;
import org.undercroft.api.net.Session;
import org.undercroft.testkit.Loopback;

class RelayTermsTest extends NetworkFixture {
    private final CompletableFuture<Session> ended = new CompletableFuture<>();

    @Test
    void anIdleRelayIsReset() throws Exception {
        relayOn(terms -> terms.idleLimit(Duration.ofMillis(100)));
        try (Socket client = client();
                Socket _ = served()) {
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
            assertThat(ended.get().failure()).hasValue("idle for too long");
        }
    }

    @Test
    void theHalfClosedLimitBeginsWithTheHalfClose() throws Exception {
        relayOn(terms -> terms.halfClosedLimit(Duration.ofMillis(50)));
        try (Socket client = client();
                Socket served = served()) {
            Thread.sleep(150);
            assertThat(Loopback.joined(client, served)).isTrue();
            client.shutdownOutput();
            assertThat(ended.get(1, TimeUnit.MINUTES).failure()).hasValue("idle for too long");
        }
    }

    @Test
    void relaysThatShareARateAreHeldToItBetweenThem() throws Exception {
        relayOn(terms -> terms.share("test", 200_000));
        long began = System.nanoTime();
        try (Socket one = client();
                Socket oneServed = served();
                Socket two = client();
                Socket twoServed = served()) {
            one.getOutputStream().write(new byte[40_000]);
            twoServed.getOutputStream().write(new byte[40_000]);
            assertThat(oneServed.getInputStream().readNBytes(40_000)).hasSize(40_000);
            assertThat(two.getInputStream().readNBytes(40_000)).hasSize(40_000);
        }
        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(Duration.ofMillis(300));
    }

    @Test
    void aFilterSeesWhatItLeftAgainAndMayNotBeLeftWithHalfAMessage() throws Exception {
        Relay.Filter swapPairs = (input, output) -> {
            while (input.remaining() >= 2) {
                output.accept(ByteBuffer.allocate(2).putShort(0, Short.reverseBytes(input.getShort())));
            }
        };
        relayOn(terms -> terms.through(swapPairs, (input, output) -> output.accept(input)));
        try (Socket client = client();
                Socket served = served()) {
            client.getOutputStream().write("abc".getBytes(UTF_8));
            assertThat(served.getInputStream().readNBytes(2)).asString(UTF_8).isEqualTo("ba");
            client.getOutputStream().write("def".getBytes(UTF_8));
            assertThat(served.getInputStream().readNBytes(4)).asString(UTF_8).isEqualTo("dcfe");
            client.getOutputStream().write('g');
            client.shutdownOutput();
            served.shutdownOutput();
            assertThat(ended.get(1, TimeUnit.MINUTES).failure()).hasValue("the stream ended within a message");
        }
    }

    @Test
    void whatAFilterSendsAfterEndingItsSessionReachesNoOtherSocket() throws Exception {
        CountDownLatch closed = new CountDownLatch(1);
        CompletableFuture<String> reused = new CompletableFuture<>();
        CountDownLatch sent = new CountDownLatch(1);
        listener.accept(Listener.UNLIMITED, client -> {
            Relay.Filter late = (input, output) -> {
                client.close();
                closed.countDown();
                reused.join();
                output.accept(input);
                sent.countDown();
            };
            client.dial()
                    .tcp(
                            List.of(Loopback.at(server.getLocalPort())),
                            target -> client.prepareRelay(target)
                                    .through(late, late)
                                    .start(),
                            _ -> client.close());
        });
        try (Socket client = client();
                Socket _ = served()) {
            client.getOutputStream().write('!');
            assertThat(closed.await(1, TimeUnit.MINUTES)).isTrue();
            try (Socket one = Loopback.connect(server.getLocalPort());
                    Socket other = served()) {
                reused.complete("");
                assertThat(sent.await(1, TimeUnit.MINUTES)).isTrue();
                one.shutdownOutput();
                other.shutdownOutput();
                assertThat(one.getInputStream()).isEmpty();
                assertThat(other.getInputStream()).isEmpty();
            }
        } finally {
            reused.complete("");
        }
    }

    @Test
    void sessionsAreListedCountedAndKilled() throws Exception {
        listener.accept(Listener.UNLIMITED, client -> {
            if (client.claim("test", 1)) {
                client.describe("test", Map.of("port", client.remote().getPort()));
                forward(client);
            } else {
                client.close();
            }
        });
        try (Socket client = client();
                Socket served = served();
                Socket surplus = client()) {
            assertThat(surplus.getInputStream()).isEmpty();
            client.getOutputStream().write(new byte[3]);
            served.getInputStream().readNBytes(3);
            Session session = network.sessions("test").getFirst();
            assertThat(network.sessions("other")).isEmpty();
            assertThat(session.details().get("port")).isEqualTo(client.getLocalPort());
            session.kill();
            session.awaitEnd();
            assertThat(List.of(session.bytesIn(), session.bytesOut())).containsExactly(3L, 0L);
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
            assertThat(network.claims("test")).isZero();
            assertThat(network.sessions("test")).isEmpty();
        }
    }

    private void relayOn(UnaryOperator<Relay> terms) {
        listener.accept(Listener.UNLIMITED, client -> {
            client.onEnd(() -> ended.complete(client.session()));
            client.dial()
                    .tcp(
                            List.of(Loopback.at(server.getLocalPort())),
                            target -> terms.apply(client.prepareRelay(target)).start(),
                            _ -> client.close());
        });
    }
}
