package org.undercroft.tunnels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.undercroft.api.tunnel.Packets;

class SlipFramingTest {
    private final SlipFraming framing = new SlipFraming();
    private final Packets batch = new Packets();

    @Test
    void escapesAsRfc1055Says() {
        byte[] frame = new byte[20];
        int length = SlipFraming.encode(HexFormat.of().parseHex("ff01c0db02"), 1, 4, frame);
        assertThat(HexFormat.of().formatHex(frame, 0, length)).isEqualTo("c001dbdcdbdd02c0");
    }

    @Test
    void dropsOnlyTheFramesThatAreWrong() {
        feed(HexFormat.of().parseHex("01db07c002dbc0"));
        feed(new byte[Packets.MAX_LENGTH + 1]);
        feed(HexFormat.of().parseHex("c0c003c0"));
        assertThat(packets()).containsExactly(new byte[] {3});
    }

    @Property(seed = "1", tries = 100)
    void packetsSurviveHoweverTheStreamIsCut(@ForAll List<byte[]> packets, @ForAll Random random) {
        batch.clear();
        byte[] frame = new byte[1024];
        for (byte[] packet : packets) {
            int length = SlipFraming.encode(packet, 0, packet.length, frame);
            int cut = random.nextInt(length);
            feed(Arrays.copyOf(frame, cut));
            feed(Arrays.copyOfRange(frame, cut, length));
        }
        assertThat(packets())
                .containsExactlyElementsOf(
                        packets.stream().filter(packet -> packet.length > 0).toList());
    }

    private void feed(byte[] bytes) {
        framing.decode(bytes, bytes.length, batch);
    }

    private List<byte[]> packets() {
        return IntStream.range(0, batch.count())
                .mapToObj(i -> Arrays.copyOfRange(batch.bytes(), batch.offset(i), batch.offset(i) + batch.length(i)))
                .toList();
    }
}
