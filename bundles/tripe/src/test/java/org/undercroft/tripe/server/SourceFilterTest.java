package org.undercroft.tripe.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SourceFilterTest {
    private final SourceFilter filter = new SourceFilter();

    @Test
    void passesAnythingUntilSwitchedOnAndThenNothingUnlisted() {
        assertThat(admits(from("192.0.2.1"))).isTrue();
        filter.switchOn();
        assertThat(admits(from("192.0.2.1"))).isFalse();
        assertThat(filter.dropped()).isEqualTo(1);
    }

    @Test
    void keepsFamiliesApartAndDropsWhatIsNotIp() {
        filter.switchOn();
        filter.allow(InetAddress.ofLiteral("0.0.0.0"), 0);
        filter.allow(InetAddress.ofLiteral("fd00:9::"), 33);
        assertThat(admits(from("192.0.2.1"))).isTrue();
        assertThat(admits(from("fd00:9:7fff::1"))).isTrue();
        assertThat(admits(from("fd00:9:8000::1"))).isFalse();
        assertThat(admits(Arrays.copyOf(from("fd00:9::1"), 39))).isFalse();
        assertThat(admits(new byte[40])).isFalse();
        assertThat(admits(new byte[0])).isFalse();
        assertThat(filter.dropped()).isEqualTo(4);
    }

    @Property(seed = "7", tries = 300)
    void onlyThePrefixMatters(
            @ForAll int network, @ForAll @IntRange(max = 32) int bits, @ForAll @IntRange(max = 31) int flipped)
            throws IOException {
        SourceFilter fresh = new SourceFilter();
        fresh.switchOn();
        fresh.allow(
                InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(network).array()), bits);
        byte[] packet = from("0.0.0.0");
        ByteBuffer.wrap(packet).putInt(12, network ^ (Integer.MIN_VALUE >>> flipped));
        assertThat(fresh.admits(packet, 0, packet.length)).isEqualTo(flipped >= bits);
    }

    private boolean admits(byte[] packet) {
        return filter.admits(packet, 0, packet.length);
    }

    private static byte[] from(String source) {
        byte[] address = InetAddress.ofLiteral(source).getAddress();
        boolean ipv4 = address.length == 4;
        byte[] packet = new byte[ipv4 ? 20 : 40];
        ByteBuffer.wrap(packet).put((byte) (ipv4 ? 0x45 : 0x60)).put(ipv4 ? 12 : 8, address);
        return packet;
    }
}
