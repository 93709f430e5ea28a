package org.undercroft.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Datagrams;
import org.undercroft.api.net.Listener;
import org.undercroft.testkit.Loopback;

class UdpTest extends NetworkFixture {
    private DatagramSocket target;

    @BeforeEach
    void openTarget() throws IOException {
        target = patient(new DatagramSocket(Loopback.at(0)));
    }

    @AfterEach
    void closeTarget() {
        target.close();
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.1, 127.0.0.1", "0.0.0.0, 127.0.0.9", "::, 127.0.0.9", "::, ::1"})
    void answersComeFromTheAddressThatWasAskedAndKeepTheirBounds(String bound, String asked) throws IOException {
        Listener port = network.listen(
                new InetSocketAddress(InetAddress.ofLiteral(bound), 0),
                Set.of(Listener.Trait.UDP, Listener.Trait.BOTH_FAMILIES));
        port.accept(Listener.UNLIMITED, this::forwardUdp);
        try (DatagramSocket client = patient(new DatagramSocket())) {
            InetSocketAddress door = new InetSocketAddress(
                    InetAddress.ofLiteral(asked), port.address().getPort());
            for (int size : new int[] {5, 0, 60_000}) {
                client.send(new DatagramPacket(new byte[size], size, door));
                DatagramPacket request = next(target);
                assertThat(request.getLength()).isEqualTo(size);
                target.send(request);
                assertThat(next(client))
                        .returns(size, DatagramPacket::getLength)
                        .returns(door, DatagramPacket::getSocketAddress);
            }
            assertThat(port.connections()).isOne();
        }
    }

    @Test
    void aClientThatComesBetweenTwoOwnersIsServedByTheSecond() throws Exception {
        Listener first = network.listen(Loopback.at(0), Set.of(Listener.Trait.UDP));
        first.release();
        try (DatagramSocket client = new DatagramSocket()) {
            client.send(new DatagramPacket(new byte[7], 7, first.address()));
            Listener second = network.listen(first.address(), Set.of(Listener.Trait.UDP));
            second.accept(1, this::forwardUdp);
            assertThat(next(target).getLength()).isEqualTo(7);
            second.close();
            second.awaitEnd();
        }
    }

    @Test
    void aSessionsOwnSocketEndsWithIt() throws Exception {
        CompletableFuture<InetSocketAddress> bound = new CompletableFuture<>();
        listener.accept(1, client -> {
            try {
                Datagrams echo = client.bindUdp(Loopback.at(0));
                echo.receive(echo::send);
                bound.complete(echo.local());
                client.receive(_ -> {});
            } catch (IOException e) {
                bound.completeExceptionally(e);
            }
        });
        try (Socket _ = client()) {
            target.send(new DatagramPacket(new byte[9], 9, bound.get(1, TimeUnit.MINUTES)));
            assertThat(next(target).getLength()).isEqualTo(9);
        }
        awaitConnections(0);
        new DatagramSocket(bound.get()).close();
    }

    private void forwardUdp(Connection client) {
        client.dial().udp(List.of(Loopback.at(target.getLocalPort())), client::relay, _ -> client.close());
    }

    private static DatagramSocket patient(DatagramSocket socket) throws IOException {
        socket.setSoTimeout(20_000);
        return socket;
    }

    private static DatagramPacket next(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
        socket.receive(packet);
        return packet;
    }
}
