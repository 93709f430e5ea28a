package org.undercroft.envelope.framing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.envelope.io.Source;
import org.undercroft.support.RefilledInput;

class PemTest {
    private static final String BLOCK = "-----BEGIN X-----\naGVsbG8=\n-----END X-----\n";

    @Property(tries = 100, seed = "1")
    void theWriterAgreesWithTheJdkAndTheReaderWithBoth(@ForAll @IntRange(max = 120_000) int size) throws IOException {
        roundTrip(size);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 53, 54, 55, 24_574, 24_575, 24_576, 24_577, 55_295, 55_296, 55_297})
    void roundTrip(int size) throws IOException {
        byte[] data = new byte[size];
        new Random(size).nextBytes(data);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PemWriter writer = new PemWriter(out, "X");
        writer.write(data);
        writer.finish();
        String body = Base64.getEncoder().encodeToString(data).replaceAll(".{1,72}", "$0\n");
        assertThat(out.toString(UTF_8)).isEqualTo("-----BEGIN X-----\n" + body + "-----END X-----\n");
        assertThat(decode(out.toByteArray())).isEqualTo(data);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aBlockIsFoundHoweverItWasSaved(String charset) throws IOException {
        String mail = "Subject: café\n\n-----BEGIN OTHER-----\n!\n" + BLOCK.indent(2) + "-- \nAlice\n";
        for (String text : List.of(BLOCK, BLOCK.strip(), mail, BLOCK.replace("\n", " ".repeat(5000) + "\n"))) {
            for (String mark : List.of("", "\uFEFF")) {
                for (String ending : List.of("\n", "\r\n", "\r")) {
                    byte[] saved = (mark + text.replace("\n", ending)).getBytes(Charset.forName(charset));
                    assertThat(decode(saved)).asString(UTF_8).isEqualTo("hello");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "aGVsbG8=, aGVsbG9=, tampered or damaged: test:3",
        "aGVsbG8=, aGVsbG8, tampered or damaged: test:3",
        "aGVsbG8=, aGVsbG8==, tampered or damaged: test:2",
        "aGVsbG8=, aGVsbG8=aGVs, tampered or damaged: test:2",
        "aGVsbG8=, aGV*bG8=, tampered or damaged: test:2",
        "END X, END Y, tampered or damaged: test:3",
        "END X-----, END, truncated: test:3",
        "-----END X-----, '', truncated: test:4"
    })
    void damageIsReportedWithItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> decode(BLOCK.replace(good, bad).getBytes(UTF_8)))
                .hasMessageStartingWith(message);
    }

    @Test
    void aSearchOfEndlessInputEnds() throws IOException {
        InputStream endless = new RefilledInput() {
            @Override
            protected byte[] refill() {
                return new byte[1 << 16];
            }
        };
        PemReader pem = new PemReader(new Source(endless, "test"));
        assertThat(pem.find(_ -> true)).isEmpty();
        assertThat(pem.describeAbsence("X")).endsWith("in its first 64 MiB");
    }

    private static byte[] decode(byte[] text) throws IOException {
        PemReader pem = new PemReader(new Source(new ByteArrayInputStream(text), "test"));
        return pem.body(pem.find("X"::equals).orElseThrow()).readAllBytes();
    }
}
