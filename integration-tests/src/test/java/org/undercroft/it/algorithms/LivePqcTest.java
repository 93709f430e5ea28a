package org.undercroft.it.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** The post-quantum algorithms come and go with their bundle, in a node that keeps running. */
class LivePqcTest {
    @TempDir
    Path folder;

    @Test
    void stoppingTheBundleWithdrawsItsAlgorithmsAndStartingItRestoresThem() throws IOException {
        Files.writeString(folder.resolve("message"), "attack at dawn\n");
        try (Running node = Program.croft(folder, "serve").start()) {
            node.awaitText("ready in");
            shell("""
                    key new --pq --for encrypt box
                    key new --pq --for sign seal
                    catcrypt encrypt -k box -o sealed message
                    catsign sign -k seal -o signed message
                    """).succeeds();

            shell("stop org.undercroft.pqc").succeeds();
            assertMissing("catcrypt decrypt sealed", "KEM 'xwing'");
            assertMissing("catsign verify signed", "signature scheme 'mldsa65'");
            assertThat(shell("key show keygen").succeeds().out())
                    .contains("x25519")
                    .doesNotContain("xwing", "mldsa65");

            shell("start org.undercroft.pqc").succeeds();
            assertThat(shell("catcrypt decrypt sealed").succeeds().out()).contains("attack at dawn");
            assertThat(shell("catsign verify signed").succeeds().out()).contains("attack at dawn");
            assertThat(shell("key show keygen").succeeds().out()).contains("xwing", "mldsa65");
        }
    }

    private void assertMissing(String line, String algorithm) {
        Outcome outcome = shell(line).run();
        assertThat(outcome.status()).as("%s", outcome).isEqualTo(1);
        assertThat(outcome.out() + outcome.err())
                .contains(algorithm + " is not available", "start org.undercroft.pqc")
                .doesNotContain("attack at dawn", "\tat ");
    }

    private Program shell(String line) {
        return Program.croft(folder, "-c", line);
    }
}
