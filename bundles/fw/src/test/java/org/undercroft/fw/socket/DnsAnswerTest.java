package org.undercroft.fw.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class DnsAnswerTest {
    /** www.a is an alias of a for 30 seconds, and a has an address for 300. */
    private static final byte[] ANSWER = HexFormat.of()
            .parseHex("000181800001000200000000" + "037777770161000001" + "0001" + "c00c000500010000001e0002c010"
                    + "c010000100010000012c00047f000001");

    @Test
    void anAliasCanShortenTheLifetime() {
        assertThat(DnsAnswer.leastTtl(ByteBuffer.wrap(ANSWER))).contains(Duration.ofSeconds(30));
    }

    @Test
    void noPartOfAnAnswerPassesForOne() {
        for (int length = 0; length < ANSWER.length; length++) {
            assertThat(DnsAnswer.leastTtl(ByteBuffer.wrap(ANSWER, 0, length))).isEmpty();
        }
    }
}
