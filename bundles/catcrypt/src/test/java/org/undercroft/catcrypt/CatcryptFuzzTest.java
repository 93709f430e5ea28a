package org.undercroft.catcrypt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.io.Source;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A header and its chunks have one spelling, and a kemalgspec's names are parts of its text. */
class CatcryptFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        unless(BadMessageException.class, () -> copy(new Source(new ByteArrayInputStream(input), "message")))
                .ifPresent(copy -> assertThat(copy).isEqualTo(input));

        KemSpec names = KemSpec.parse(text(input));
        assertThat(text(input))
                .startsWith(names.kem())
                .contains(names.cipher().orElse(""))
                .endsWith(names.hash().orElse(""));
    }

    private static byte[] copy(Source message) throws IOException {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        copy.write(Header.read(message).chunk());
        while (!message.atEnd()) {
            copy.write(Chunks.framed(Chunks.read(message, "a packet")));
        }
        return copy.toByteArray();
    }
}
