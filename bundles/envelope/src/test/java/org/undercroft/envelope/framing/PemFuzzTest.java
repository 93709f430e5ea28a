package org.undercroft.envelope.framing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.undercroft.envelope.io.Source;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** Text gives the same blocks whether it comes at once or byte by byte, and a block reads back as it was written. */
class PemFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        Optional<List<String>> whole = unless(BadMessageException.class, () -> blocks(new ByteArrayInputStream(input)));
        assertThat(unless(BadMessageException.class, () -> blocks(trickle(input))))
                .isEqualTo(whole);

        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PemWriter writer = new PemWriter(text, "A");
        writer.write(input);
        writer.finish();
        assertThat(blocks(new ByteArrayInputStream(text.toByteArray())))
                .containsExactly("A", HexFormat.of().formatHex(input));
    }

    private static List<String> blocks(InputStream in) throws IOException {
        PemReader reader = new PemReader(new Source(in, "text"));
        List<String> blocks = new ArrayList<>();
        for (var label = reader.find(_ -> true); label.isPresent(); label = reader.find(_ -> true)) {
            blocks.add(label.get());
            blocks.add(HexFormat.of().formatHex(reader.body(label.get()).readAllBytes()));
        }
        return blocks;
    }

    private static InputStream trickle(byte[] input) {
        return new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1));
            }
        };
    }
}
