package org.undercroft.gssapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class FramesTest {
    @Property(tries = 100)
    void aFrameIsReadOnlyWhenItIsWholeAndOfTheRightType(@ForAll @Size(max = 40) byte[] token) throws IOException {
        ByteBuffer frame = Frames.of(Frames.DATA, token);
        assertThat(Frames.token(Frames.DATA, frame)).isEqualTo(token);
        assertThatThrownBy(() -> Frames.token(Frames.LEVEL, frame)).isInstanceOf(IOException.class);
        for (int length = 0; length < frame.remaining(); length++) {
            ByteBuffer part = frame.slice(0, length);
            assertThat(Frames.lengthOf(part)).isEqualTo(length < 4 ? 0 : frame.remaining());
            assertThatThrownBy(() -> Frames.token(Frames.DATA, part)).isInstanceOf(IOException.class);
        }
    }

    @ParameterizedTest
    @CsvSource({"01ff, gave up", "05010001, malformed"})
    void whatIsNoFrameFailsWithoutWaitingForMore(String hex, String reason) {
        ByteBuffer input = ByteBuffer.wrap(HexFormat.of().parseHex(hex));
        assertThatThrownBy(() -> Frames.token(Frames.DATA, input.slice(0, Frames.lengthOf(input))))
                .hasMessageContaining(reason);
    }
}
