package org.undercroft.catsign.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.undercroft.envelope.io.Spool;

class CanonicalTextTest {
    @Property(tries = 500, seed = "1")
    void agreesWithTheSpecificationHoweverTheTextIsDivided(
            @ForAll @Chars({'a', '-', ' ', '\t', '\r', '\n', '\f', 0x0b, 0x1c, 0xa0}) @StringLength(max = 40)
                    String text,
            @ForAll @IntRange(min = 1, max = 9) int step)
            throws IOException {
        String stripped = text.replaceAll("[ \t\r\f\\x0b]+(?=\n|\\z)", "");
        String expected = stripped.isEmpty() || stripped.endsWith("\n") ? stripped : stripped + "\n";
        assertThat(canonical(text, step)).isEqualTo(expected);
    }

    @Test
    void runsOfBlanksMayOutgrowMemory() throws IOException {
        String blanks = " \t".repeat(1 << 20);
        assertThat(canonical("a" + blanks + "\nb" + blanks + "c" + blanks, 50_000))
                .isEqualTo("a\nb" + blanks + "c\n");
    }

    private static String canonical(String text, int step) throws IOException {
        byte[] bytes = text.getBytes(ISO_8859_1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (CanonicalText filter = new CanonicalText(out, new Spool(Path.of(System.getProperty("java.io.tmpdir"))))) {
            for (int i = 0; i < bytes.length; i += step) {
                filter.write(bytes, i, Math.min(step, bytes.length - i));
            }
            filter.finish();
        }
        return out.toString(ISO_8859_1);
    }
}
