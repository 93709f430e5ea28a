package org.undercroft.it.pubkey;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** The public-key bundle inside Felix, as a user reaches it. */
class PublicKeysTest {
    @TempDir
    Path folder;

    private Outcome croft(String line) {
        return Program.croft(folder, line.split(" ", -1)).succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rsa -b 2048", "dh", "ec -C nist-b283"})
    void openSslAcceptsAnExportedKey(String generator) {
        Needs.tools("openssl");
        assertThat(croft("key add -t alice -a " + generator + " example").err()).isEmpty();
        Program check = Program.of("openssl", "pkey", "-check", "-noout");
        assertThat(check.reading(croft("key export --private alice").out())
                        .succeeds()
                        .out())
                .contains("Key is valid");
    }

    @Test
    void anEncryptedOpenSshKeySignsAndMatchesItsPublicHalf() throws IOException {
        Needs.tools("ssh-keygen");
        Program.of("ssh-keygen", "-q", "-t", "ecdsa", "-a", "2", "-N", "sesame", "-f", "id")
                .in(folder)
                .succeeds();
        Files.writeString(folder.resolve("passphrase"), "sesame\n");
        Files.writeString(folder.resolve("message"), "hello\n");
        croft("key import --passphrase-file passphrase --for sign -t alice id");
        croft("catsign sign -k alice -o signed message");
        assertThat(croft("catsign verify signed").out()).contains("hello");
        croft("key -k theirs import -t alice id.pub");
        assertThat(croft("key -k theirs export alice").out())
                .isEqualTo(croft("key export alice").out());
    }

    @Test
    void aShortKeyDrawsOneWarningWhenMadeAndOneWhenUsed() throws IOException {
        Files.writeString(folder.resolve("message"), "hello\n");
        assertThat(croft("key add -a rsa -b 1024 -t old ccsig-rsapss").err())
                .hasLineCount(1)
                .contains("weak");
        assertThat(croft("catsign sign -k old message").err()).hasLineCount(1).contains("rsapss with a short key");
    }

    @Test
    void aSeedGivesTheGroupOfFips186() throws IOException {
        croft("key add -a dsa-param -b 512 -A dsarand -s 1QFOS2DvK6i2IRtAYroyJOBCfdM= params");
        assertThat(Files.readString(folder.resolve("keyring")))
                .contains("q=integer,shared:" + new BigInteger("c773218c737ec8ee993b4f2ded30f48edace915f", 16))
                .contains("count=105");
    }
}
