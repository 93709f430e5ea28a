package org.undercroft.posix;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.pool.BundlePools;

/** Loopback delivers a datagram before the call that sends it returns, so nothing here waits. */
@EnabledOnOs(OS.LINUX)
class BoundUdpSocketTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final BundlePools pools = new BundlePools("test", true);
    private final List<UdpSocket.Arrival> arrivals = new ArrayList<>();

    @AfterEach
    void closeSockets() {
        pools.close();
    }

    /** The kernel accepts the probe, but will not segment for a socket that sends no checksums. */
    @Test
    void aBatchThatTheKernelRefusesToSegmentIsSentSingly() throws IOException {
        UdpSocket sender = open(true);
        UdpSocket receiver = open(true);
        int noChecksums = 11;
        try (Arena arena = Arena.ofConfined()) {
            ((BoundUdpSocket) sender).set(BoundUdpSocket.SOL_SOCKET, noChecksums, arena.allocateFrom(JAVA_INT, 1));
        }
        Packets batch = batchOf(new int[] {1441, 1441, 1441, 60});
        sender.send(batch, receiver.address(), null);
        assertThat(drain(receiver)).isEqualTo(contents(batch));
        assertThat(arrivals).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void aBatchArrivesAsTheSameDatagramsWhicheverEndOffloads(boolean sending, boolean receiving) throws IOException {
        UdpSocket sender = open(sending);
        UdpSocket receiver = open(receiving);
        Random random = new Random(1);
        int[] usual = {0, 1, 60, 1441};
        for (int round = 0; round < 200; round++) {
            int[] sizes = new int[1 + random.nextInt(80)];
            int size = 1441;
            for (int i = 0; i < sizes.length; i++) {
                size = random.nextInt(1 + round) == 0 ? usual[random.nextInt(usual.length)] : size;
                sizes[i] = size;
            }
            Packets batch = batchOf(sizes);
            sender.send(batch, receiver.address(), round % 2 == 0 ? null : ANY_PORT.getAddress());
            assertThat(drain(receiver)).isEqualTo(contents(batch));
        }
        assertThat(arrivals).allMatch(each -> each.remote().equals(sender.address()));
        assertThat(arrivals).allMatch(each -> ANY_PORT.getAddress().equals(each.local()));
    }

    @ParameterizedTest
    @CsvSource({"true, 40", "false, 16"})
    void offloadLetsOneCallCarryMore(boolean offload, int expected) throws IOException {
        UdpSocket socket = open(offload);
        socket.send(batchOf(IntStream.generate(() -> 1000).limit(40).toArray()), socket.address(), null);
        socket.receive(new byte[1000], arrivals::add);
        assertThat(arrivals).hasSize(expected);
    }

    @Test
    void anOrdinarySocketSeesOrdinaryDatagrams() throws IOException {
        try (DatagramSocket plain = new DatagramSocket(ANY_PORT)) {
            plain.setSoTimeout(10_000);
            Packets batch = batchOf(500, 500, 500, 20);
            open(true).send(batch, (InetSocketAddress) plain.getLocalSocketAddress(), null);
            for (String expected : contents(batch)) {
                DatagramPacket got = new DatagramPacket(new byte[2000], 2000);
                plain.receive(got);
                assertThat(HexFormat.of().formatHex(got.getData(), 0, got.getLength()))
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void eachDatagramNamesItsOwnSender() throws IOException {
        UdpSocket receiver = open(true);
        UdpSocket one = open(true);
        UdpSocket other = open(true);
        for (UdpSocket sender : List.of(one, other, one)) {
            sender.send(new byte[5], 0, 5, receiver.address(), null);
        }
        drain(receiver);
        assertThat(arrivals)
                .extracting(UdpSocket.Arrival::remote)
                .containsExactly(one.address(), other.address(), one.address());
    }

    @Test
    void aRefusedDatagramFailsTheBatchOnlyIfItIsTheFirst() throws IOException {
        UdpSocket socket = open(true);
        assertThatThrownBy(() -> socket.send(batchOf(65_535, 10), socket.address(), null))
                .isInstanceOf(SystemCallException.class);
        assertThat(drain(socket)).isEmpty();
        socket.send(batchOf(10, 65_535, 20), socket.address(), null);
        drain(socket);
        assertThat(arrivals).extracting(UdpSocket.Arrival::length).containsExactly(10, 20);
    }

    private UdpSocket open(boolean offload) throws IOException {
        return new BoundUdpSocket(ANY_PORT, false, offload, pools.create("socket"));
    }

    private List<String> drain(UdpSocket socket) throws IOException {
        byte[] buffer = new byte[Packets.MAX_LENGTH];
        List<String> got = new ArrayList<>();
        int before;
        do {
            before = got.size();
            socket.receive(buffer, arrival -> {
                arrivals.add(arrival);
                got.add(HexFormat.of().formatHex(buffer, 0, arrival.length()));
            });
        } while (got.size() > before);
        return got;
    }

    private static Packets batchOf(int... sizes) {
        Packets batch = new Packets();
        new Random(sizes.length).nextBytes(batch.bytes());
        IntStream.of(sizes).forEach(batch::add);
        return batch;
    }

    private static List<String> contents(Packets batch) {
        return IntStream.range(0, batch.count())
                .mapToObj(i ->
                        HexFormat.of().formatHex(batch.bytes(), batch.offset(i), batch.offset(i) + batch.length(i)))
                .toList();
    }
}
