package org.undercroft.it.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** The built tools, as real processes. */
class CommandLineTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copyKeys() throws IOException {
        Tools.withKeys(folder);
    }

    @Test
    void freshKeysNeedNoOptionsInAUnixPipeline() throws IOException {
        Files.delete(folder.resolve("keyring"));
        assertThat(bash("""
                croft key new --for encrypt bob >&2 && croft key new --for sign alice >&2 &&
                echo hello | croft catsign sign -a | croft catcrypt encrypt | croft catcrypt decrypt -q | croft catsign verify -q
                """).succeeds().out()).isEqualTo("hello\n");
    }

    @Test
    void binaryDataSurvivesAGogoPipeline() {
        byte[] data = Tools.noise(2_500_000).getBytes(ISO_8859_1);
        String line = "catsign sign -b -k pq-sign | catcrypt encrypt -k pq | catcrypt decrypt -q | catsign verify -q";
        assertThat(Program.croft(folder, "-c", line).reading(data).succeeds().bytes())
                .isEqualTo(data);
    }

    @Test
    void aStreamOverFourGibibytesFitsASmallHeap() {
        String stream = "head -c %d /dev/zero".formatted((4L << 30) + 12_345);
        Program pipeline = bash(
                stream + " | croft catcrypt encrypt -k gcm" + " | croft catcrypt decrypt -q -o /dev/fd/3 3>&1 | cksum");
        // The expected line is what cksum prints for the stream itself.
        assertThat(pipeline.with("CROFT_JAVA_OPTIONS", "-Xmx64m").succeeds().out())
                .isEqualTo("1854989874 4294979641\n");
    }

    @Test
    void aClosedPipeEndsTheCommandQuietly() {
        Outcome outcome = bash("croft catcrypt encrypt -k gcm /dev/zero | head -c 1 >/dev/null")
                .run();
        assertThat(outcome.status()).isEqualTo(141);
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void aSignalLeavesNoPartialFile() throws IOException {
        Path out = Files.createDirectory(folder.resolve("out"));
        try (Running waiting = Program.croft(folder, "catcrypt", "encrypt", "-k", "gcm", "-o", "out/x")
                .start()) {
            Eventually.holds("the partial file", () -> out.toFile().list().length > 0);
            waiting.signal("TERM");
            assertThat(waiting.await().status()).isEqualTo(143);
        }
        assertThat(out).isEmptyDirectory();
    }

    private Program bash(String script) {
        return Program.of("bash", "-o", "pipefail", "-c", "croft() { \"$0\" \"$@\"; }; " + script, Checkout.croft())
                .in(folder);
    }
}
