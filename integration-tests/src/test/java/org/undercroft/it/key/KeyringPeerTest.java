package org.undercroft.it.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

/** Checks locks and cookies against a Python program that follows the docs. */
class KeyringPeerTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String PASSPHRASE = "correct horse";

    @TempDir
    Path folder;

    @BeforeAll
    static void needsLibraries() {
        Needs.tools(PYTHON);
        Needs.that(
                Program.of(PYTHON, "-c", "import argon2, cryptography").run().status() == 0,
                "python3-argon2 and python3-cryptography");
    }

    @Test
    void opensItsCatacombLockAndItOpensOurs() throws IOException {
        String key = "0123456789abcdef".repeat(4);
        Files.writeString(folder.resolve("keyring"), peer("old-lock", key, PASSPHRASE));

        assertThat(croft("key", "unlock", "old")
                        .with("CROFT_PASSPHRASE", "wrong")
                        .run()
                        .err())
                .contains("wrong passphrase");
        croft("key", "lock", "old").with("CROFT_PASSPHRASE", PASSPHRASE).succeeds();

        assertThat(peer("unlock", "keyring", PASSPHRASE)).isEqualTo(key + "\n");
    }

    @Test
    void agreesOnCookies() {
        croft("key", "new", "--for", "cookie", "web").succeeds();

        String ours = croft("cookie", "generate", "-b", "256", "-e", "@5000000000", "alice")
                .succeeds()
                .out();
        String theirs = peer("cookie", "keyring", "-1", "40", "");

        assertThat(ours).isEqualTo(peer("cookie", "keyring", "5000000000", "256", "alice"));
        assertThat(croft("cookie", "verify", "-f", theirs).succeeds().out()).isEqualTo("OK\n");
    }

    private Program croft(String... words) {
        return Program.croft(folder, words);
    }

    private String peer(String... words) {
        Path script = Checkout.root().resolve("integration-tests/src/test/python/keyring_peer.py");
        return Program.of(words)
                .under(PYTHON, script.toString())
                .in(folder)
                .succeeds()
                .out();
    }
}
