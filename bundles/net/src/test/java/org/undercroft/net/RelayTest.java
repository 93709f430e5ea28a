package org.undercroft.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.net.Listener;
import org.undercroft.testkit.Loopback;

class RelayTest extends NetworkFixture {
    @BeforeEach
    void forwardEverything() {
        listener.accept(Listener.UNLIMITED, this::forward);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void passesOnAHalfCloseAndKeepsTheOtherDirection(boolean clientFirst) throws IOException {
        try (Socket client = client();
                Socket served = served()) {
            Socket first = clientFirst ? client : served;
            Socket second = clientFirst ? served : client;
            first.getOutputStream().write("question".getBytes(UTF_8));
            first.shutdownOutput();
            assertThat(second.getInputStream().readAllBytes()).asString(UTF_8).isEqualTo("question");
            second.getOutputStream().write('!');
            assertThat(first.getInputStream().read()).isEqualTo('!');
            assertThat(listener.connections()).isOne();
        }
        awaitConnections(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void carriesALongAnswerAfterAHalfClose(boolean clientFirst) throws Exception {
        byte[] answer = new byte[32 << 20];
        new Random(1).nextBytes(answer);
        try (Socket client = client();
                Socket served = served()) {
            Socket asker = clientFirst ? client : served;
            Socket answerer = clientFirst ? served : client;
            asker.shutdownOutput();
            assertThat(answerer.getInputStream().read()).isEqualTo(-1);
            FutureTask<byte[]> reading = new FutureTask<>(asker.getInputStream()::readAllBytes);
            // Starting late makes the relay wait to write to a socket that it has finished reading.
            CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(reading);
            answerer.getOutputStream().write(answer);
            answerer.close();
            assertThat(Arrays.mismatch(reading.get(), answer)).isEqualTo(-1);
            awaitConnections(0);
        }
    }

    @Test
    void aSlowReaderStallsTheSenderAndLosesNothing() throws IOException {
        long farMoreThanTheKernelHolds = 256L << 20;
        long sent = 0;
        try (SocketChannel client = SocketChannel.open(listener.address());
                Socket served = served();
                Selector selector = Selector.open()) {
            client.configureBlocking(false).register(selector, SelectionKey.OP_WRITE);
            ByteBuffer block = ByteBuffer.allocateDirect(1 << 16);
            while (sent < farMoreThanTheKernelHolds && selector.select(_ -> {}, 500) > 0) {
                sent += client.write(block.clear());
            }
            assertThat(sent).isLessThan(farMoreThanTheKernelHolds);
            client.shutdownOutput();
            assertThat(served.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isEqualTo(sent);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aResetDoesNotLookLikeACleanEnd(boolean clientResets) throws IOException {
        try (Socket client = client();
                Socket served = served()) {
            assertThat(Loopback.joined(client, served)).isTrue();
            Socket broken = clientResets ? client : served;
            InputStream survivor = (clientResets ? served : client).getInputStream();
            broken.getOutputStream().write('!');
            broken.setSoLinger(true, 0);
            broken.close();
            assertThat(survivor.read()).isEqualTo('!');
            assertThatThrownBy(survivor::read).isInstanceOf(SocketException.class);
            awaitConnections(0);
        }
    }

    @Test
    void urgentDataDoesNotStallOrCutTheStream() throws IOException {
        try (Socket client = client();
                Socket served = served()) {
            for (int burst = 0; burst < 4; burst++) {
                client.getOutputStream().write(new byte[20_000]);
                client.sendUrgentData('!');
                client.getOutputStream().write(new byte[10]);
                assertThat(served.getInputStream().readNBytes(20_010)).hasSize(20_010);
            }
        }
    }

    /** Each client's stream is its own seeded noise, in pieces of every size, and comes back through an echo. */
    @Test
    void manyStreamsAtOnceKeepEveryByteApart() throws Exception {
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            List<Future<?>> work = new ArrayList<>();
            for (int seed = 0; seed < 24; seed++) {
                Random random = new Random(seed);
                byte[] noise = new byte[random.nextInt(4 << 20)];
                random.nextBytes(noise);
                Socket client = client();
                Socket served = served();
                work.add(threads.submit(() -> {
                    try (served) {
                        return served.getInputStream().transferTo(served.getOutputStream());
                    }
                }));
                work.add(threads.submit(() -> sendInPieces(noise, random, client)));
                work.add(threads.submit(() -> {
                    try (client) {
                        return assertThat(
                                        Arrays.mismatch(client.getInputStream().readAllBytes(), noise))
                                .isEqualTo(-1);
                    }
                }));
            }
            for (Future<?> each : work) {
                each.get();
            }
        }
        awaitConnections(0);
    }

    private static int sendInPieces(byte[] bytes, Random random, Socket socket) throws IOException {
        for (int sent = 0; sent < bytes.length; ) {
            int piece = Math.min(bytes.length - sent, 1 + random.nextInt(1 << random.nextInt(20)));
            socket.getOutputStream().write(bytes, sent, piece);
            sent += piece;
        }
        socket.shutdownOutput();
        return bytes.length;
    }

    @Test
    void writingToAClientThatHasGoneEndsTheRelay() throws IOException {
        client().close();
        try (Socket served = served()) {
            assertThatThrownBy(() -> {
                        for (int i = 0; i < 4096; i++) {
                            served.getOutputStream().write(new byte[1 << 16]);
                        }
                    })
                    .isInstanceOf(SocketException.class);
            awaitConnections(0);
        }
    }
}
