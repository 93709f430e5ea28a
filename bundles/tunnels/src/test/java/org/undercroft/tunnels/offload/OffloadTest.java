package org.undercroft.tunnels.offload;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.undercroft.api.tunnel.Packets;

class OffloadTest {
    private static final Flow PLAIN = new Flow(false, 3, 1, 1, 1);

    private final Frame frame = new Frame(Arena.ofAuto());
    private final Packets batch = new Packets();

    @Provide
    Arbitrary<Flow> flows() {
        Arbitrary<Integer> nearWrapping = Arbitraries.integers().between(-70_000, 100);
        return Combinators.combine(
                        Arbitraries.of(false, true),
                        Arbitraries.integers().between(0, 10),
                        Arbitraries.integers().between(-50, 50),
                        nearWrapping,
                        Arbitraries.longs())
                .as(Flow::new);
    }

    @Property(seed = "1", tries = 300)
    void splittingThenCoalescingKeepsEveryByteAndChecksum(
            @ForAll("flows") Flow flow,
            @ForAll @IntRange(min = 48, max = 9000) int step,
            @ForAll @IntRange(min = 1, max = 56_000) int more,
            @ForAll boolean push) {
        byte[] payload = random(step + more, flow.seed());
        int flags = Flow.ACK | (push ? Flow.PSH : 0);
        byte[] original = flow.frame(payload, step, flags);
        List<byte[]> packets = split(original);
        assertThat(hex(packets)).isEqualTo(hex(flow.packets(payload, step, flags)));
        assertThat(hex(coalesce(packets))).isEqualTo(hex(List.of(original)));
    }

    @Property(seed = "2", tries = 500)
    void coalescingThenSplittingGivesBackAnyMixture(@ForAll("flows") Flow one, @ForAll("flows") Flow other) {
        Random random = new Random(one.seed());
        List<byte[]> packets = new ArrayList<>();
        for (Flow flow : List.of(one, other)) {
            for (byte[] packet : flow.packets(random(3000, 1), 100 + random.nextInt(200), Flow.ACK | Flow.FIN)) {
                int mishap = random.nextInt(12);
                if (mishap < 2) {
                    packet[random.nextInt(flow.headers() + 1)] ^= (byte) (1 << random.nextInt(8));
                }
                switch (mishap) {
                    case 0 -> packets.add(flow.sealed(packet));
                    case 2 -> packets.add(random.nextInt(packets.size() + 1), packet);
                    case 3 -> packets.add(Arrays.copyOf(packet, 1 + random.nextInt(packet.length)));
                    default -> packets.add(packet);
                }
            }
        }
        List<byte[]> again =
                coalesce(packets).stream().flatMap(each -> split(each).stream()).toList();
        assertThat(hex(again)).isEqualTo(hex(packets));
    }

    @Property(seed = "3", tries = 200)
    void aSinglePacketHasItsChecksumFinished(
            @ForAll("flows") Flow flow, @ForAll @IntRange(min = 1, max = 1400) int size) {
        byte[] payload = random(size, flow.seed());
        assertThat(hex(split(flow.frame(payload, size, Flow.ACK))))
                .isEqualTo(hex(flow.packets(payload, size, Flow.ACK)));
    }

    @Property(seed = "4", tries = 1000)
    void aDamagedFrameYieldsOnlyWhatFits(@ForAll("flows") Flow flow) {
        Random random = new Random(flow.seed());
        byte[] damaged = flow.frame(random(3000, 1), 500, Flow.ACK);
        damaged[random.nextInt(10)] = (byte) random.nextInt();
        damaged[10 + random.nextInt(flow.headers())] = (byte) random.nextInt();
        int size = random.nextBoolean() ? damaged.length : random.nextInt(150);
        assertThat(split(Arrays.copyOf(damaged, size))).allMatch(packet -> packet.length <= size - 10);
    }

    @Test
    void onlyTheLastSegmentEndsTheStream() {
        byte[] payload = random(3000, 1);
        int flags = Flow.ACK | Flow.PSH | Flow.FIN;
        assertThat(hex(split(PLAIN.frame(payload, 1000, flags)))).isEqualTo(hex(PLAIN.packets(payload, 1000, flags)));
    }

    @Test
    void aCorruptSegmentIsLeftForTheKernelToReject() {
        List<byte[]> packets = PLAIN.packets(random(5000, 1), 1000, Flow.ACK);
        packets.get(2)[500] ^= 1;
        List<byte[]> frames = coalesce(packets);
        assertThat(frames).hasSize(3);
        assertThat(frames.get(1)).startsWith(new byte[10]).endsWith(packets.get(2));
    }

    @Test
    void aRunStopsAtTheLargestPacket() {
        assertThat(coalesce(PLAIN.packets(random(100_000, 1), 1000, Flow.ACK)))
                .extracting(each -> each.length - 10 - PLAIN.headers())
                .containsExactly(65_000, 35_000);
    }

    @Test
    void segmentsThatOverflowTheBatchAreDropped() {
        assertThat(split(PLAIN.frame(random(60_000, 1), 1, Flow.ACK)))
                .hasSize(Packets.CAPACITY / (PLAIN.headers() + 1));
    }

    @Test
    void theChecksumMatchesTheExampleOfRfc1071() {
        assertThat(Checksum.sum(HexFormat.of().parseHex("0001f203f4f5f6f7"), 0, 8))
                .isEqualTo(0xddf2);
    }

    private List<byte[]> split(byte[] bytes) {
        batch.clear();
        frame.copyIn(0, bytes, 0, bytes.length);
        Segmenter.split(frame, bytes.length, batch);
        return IntStream.range(0, batch.count())
                .mapToObj(i -> Arrays.copyOfRange(batch.bytes(), batch.offset(i), batch.offset(i) + batch.length(i)))
                .toList();
    }

    private List<byte[]> coalesce(List<byte[]> packets) {
        batch.clear();
        for (byte[] packet : packets) {
            System.arraycopy(packet, 0, batch.bytes(), batch.end(), packet.length);
            batch.add(packet.length);
        }
        List<byte[]> frames = new ArrayList<>();
        int first = 0;
        while (first < batch.count()) {
            int end = Coalescer.endOfRun(batch, first);
            frames.add(frame.memory()
                    .asSlice(0, Coalescer.join(batch, first, end, frame))
                    .toArray(JAVA_BYTE));
            first = end;
        }
        return frames;
    }

    private static byte[] random(int size, long seed) {
        byte[] bytes = new byte[size];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    private static List<String> hex(List<byte[]> all) {
        return all.stream().map(HexFormat.of()::formatHex).toList();
    }
}
