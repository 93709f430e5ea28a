package org.undercroft.envelope.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SourceAndSinkTest {
    @Property(tries = 20, seed = "1")
    void bytesSurviveAnyDivisionIntoPieces(@ForAll long seed, @ForAll @IntRange(max = 16 << 20) int size)
            throws IOException {
        Random random = new Random(seed);
        byte[] data = new byte[size];
        random.nextBytes(data);
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (Source source = new Source(dribbling(data, random), "test");
                Sink sink = new Sink(copy)) {
            while (!source.atEnd()) {
                int wanted = 1 + random.nextInt(Source.LOOKAHEAD);
                int count = source.request(wanted) ? wanted : source.available();
                assertThat(source.array().length - source.position() - count).isGreaterThanOrEqualTo(Source.SLACK);
                int offset = sink.reserve(count);
                System.arraycopy(source.array(), source.position(), sink.array(), offset, count);
                source.advance(count);
                sink.advance(count);
            }
            sink.flush();
        }
        assertThat(Arrays.mismatch(copy.toByteArray(), data)).isEqualTo(-1);
    }

    @Test
    void aFailureOfTheWritingThreadReachesTheCallerUnwrapped() {
        IOException closedPipe = new IOException("closed pipe");
        OutputStream broken = new BulkOutputStream() {
            @Override
            public void write(byte[] data, int offset, int length) throws IOException {
                throw closedPipe;
            }
        };
        try (Sink sink = new Sink(broken)) {
            assertThatThrownBy(() -> sink.write(new byte[12 << 20])).isSameAs(closedPipe);
        }
    }

    private static InputStream dribbling(byte[] data, Random random) {
        return new ByteArrayInputStream(data) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(50_000)));
            }
        };
    }
}
