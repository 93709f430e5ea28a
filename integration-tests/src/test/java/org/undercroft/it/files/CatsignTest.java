package org.undercroft.it.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.catsign.format.Header;
import org.undercroft.catsign.format.SignatureWriter;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.keys.SigningKey;

class CatsignTest {
    private static final String TEXT = "Dear Bob,\n\n- one\n-----BEGIN CATSIGN SIGNATURE-----\n  indented\n-\n";
    private static final List<String> FORMS = List.of("", " -a", " -d", " -a -d");

    private Tools tools;

    @BeforeEach
    void copyKeys(@TempDir Path folder) throws IOException {
        tools = Tools.withKeys(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"alice", "ed448", "ecdsa", "dsa", "kcdsa", "eckcdsa", "rsapss", "rsapkcs1", "mac"})
    void everySchemeSignsInBothTools(String key) {
        String signed = tools.output("catsign sign -k " + key, TEXT);
        assertThat(tools.output("catsign verify -q -k " + key, signed)).isEqualTo(TEXT);
        assertThat(tools.failure("catsign verify", signed.replace("Bob", "Rob")))
                .contains("does not match");
        assertThat(tools.output(
                        "catcrypt decrypt -q -s " + key, tools.output("catcrypt encrypt -k gcm -s " + key, TEXT)))
                .isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_534, 65_535, 65_536, 131_070, 2_500_000})
    void sizesAroundTheChunkBoundary(int size) {
        String data = Tools.noise(size);
        assertThat(tools.output("catsign verify -q", tools.output("catsign sign -k alice -b", data)))
                .isEqualTo(data);
        String text = size == 0 ? "" : "-line\n".repeat(size / 6 + 1).substring(0, size - 1) + "\n";
        assertThat(tools.output("catsign verify -q", tools.output("catsign sign -k alice -a", text)))
                .isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-t", "-b"})
    void everyFormConvertsToEveryOther(String mode) throws IOException {
        tools.write("message", TEXT);
        for (String from : FORMS) {
            tools.output("catsign sign -k alice -o original " + mode + from + " message");
            String operands = from.contains("-d") ? " original message" : " original";
            for (String to : List.of("-E", "-E -A", "-D", "-D -F pem")) {
                tools.output("catsign format -o converted -m extracted " + to + operands);
                assertThat(tools.read("extracted")).isEqualTo(TEXT);
                assertThat(tools.read("converted").startsWith("-----BEGIN")).isEqualTo(to.length() > 2);
                assertThat(tools.output("catsign verify -q -o - converted" + (to.contains("-D") ? " message" : "")))
                        .isEqualTo(TEXT);
            }
            assertThat(tools.output("catsign format" + (from.contains("-a") ? " -A" : "") + " original"))
                    .isEqualTo(tools.read("original"));
            assertThat(tools.output("catsign format -m -" + operands)).isEqualTo(TEXT);
        }
    }

    @Test
    void formatRefusesWhatItCannotDo() throws IOException {
        String signed = tools.output("catsign sign -k alice", TEXT);
        assertThat(tools.output("catsign format -T -u", signed)).isEqualTo(signed);
        assertThat(tools.failure("catsign format -B", signed)).contains("this signs text");
        assertThat(tools.run("catsign format -m same -o ./same", signed).status())
                .isEqualTo(2);
        assertThat(tools.run("catsign format -m - -o -", signed).status()).isEqualTo(2);
        tools.write("message", TEXT);
        assertThat(tools.failure("catsign format - message", signed)).contains("has its own message");
        assertThat(tools.failure("catsign verify - message", signed)).contains("has its own message");
    }

    @Test
    void statusLinesAndDates() {
        String date = "INFO good-signature alice\nINFO date 2001-09-09 01:46:40 UTC\n";
        String signed = signedAt(Instant.ofEpochSecond(1_000_000_000));
        assertThat(tools.output("catsign verify -u", signed)).isEqualTo(date + "DATA\n" + TEXT);
        assertThat(tools.output("catsign verify --gmt -o out", signed)).isEqualTo(date + "OK verified\n");
        tools.environment.put("TZ", "America/New_York");
        assertThat(tools.output("catsign info", signed))
                .isEqualTo("INFO flags !binary !detached\nINFO date 2001-09-08 21:46:40 -0400\nINFO key alice\n");
    }

    @Test
    void freshness() {
        String old = signedAt(Instant.parse("2020-06-15T12:00:00Z"));
        assertThat(tools.output("catsign verify -q -t always", old)).isEqualTo(TEXT);
        assertThat(tools.output("catsign verify -q -t 2020-06-14", old)).isEqualTo(TEXT);
        assertThat(tools.failure("catsign verify -t 2020-06-17", old)).contains("stale");
        assertThat(tools.run("catsign verify -t whenever", old).status()).isEqualTo(2);
        assertThat(tools.failure("catsign verify", signedAt(Instant.now().plusSeconds(3600))))
                .contains("future");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-d", "-d -a"})
    void aDetachedMessageComesFromAFileOrStandardInput(String form) throws IOException {
        String signature = tools.output("catsign sign -b -k alice " + form, TEXT);
        tools.write("signature", signature);
        tools.write("message", TEXT);
        assertThat(tools.output("catsign verify signature message")).endsWith("OK verified\n");
        assertThat(tools.output("catsign verify signature", TEXT)).endsWith("OK verified\n");
        assertThat(tools.output("catsign verify - message", signature)).endsWith("OK verified\n");
        assertThat(tools.output("catsign verify", signature + TEXT)).endsWith("OK verified\n");
        assertThat(tools.failure("catsign verify signature", TEXT.strip())).contains("does not match");
    }

    @Test
    void textSurvivesMailButNotEditing() throws IOException {
        String blanks = " \t".repeat(40_000) + "\r\n";
        String signed = tools.output("catsign sign -a -k alice", TEXT.replace("\n", blanks));
        assertThat(signed).contains("\nDear Bob,\n\n- - one\n- -----BEGIN CATSIGN SIGNATURE-----\n  indented\n- -\n");
        assertThat(tools.output("catsign verify -q", signed.replace("\n", blanks)))
                .isEqualTo(TEXT);
        assertThat(tools.output("catsign verify -q", new String(signed.getBytes(UTF_16BE), ISO_8859_1)))
                .isEqualTo(TEXT);
        assertThat(tools.failure("catsign verify", signed.replace("Dear", "- Dear")))
                .contains("input:4", "unescaped");
        assertThat(tools.failure("catsign verify", signed.replace("- - one", "- one")))
                .contains("unescaped");
        assertThat(tools.failure("catsign verify", signed.replace("  indented", "indented")))
                .contains("not match");

        tools.write("signature", tools.output("catsign sign -d -k alice", TEXT));
        assertThat(tools.output("catsign verify -q -o - signature", TEXT.strip().replace("\n", blanks)))
                .isEqualTo(TEXT);
        assertThat(tools.run("catsign sign -k alice", "a\0b").err()).contains("use -b");
    }

    @Test
    void textOutsideTheSignedPartIsNeverGivenOut() {
        String signed = tools.output("catsign sign -a -k alice", TEXT);
        for (String mail :
                List.of("Pay Eve.\n" + signed, signed + "Pay Eve.\n", signed + signed.replace("Bob", "Eve"))) {
            assertThat(tools.output("catsign verify", mail))
                    .startsWith("WARN the input has text outside")
                    .endsWith("DATA\n" + TEXT)
                    .doesNotContain("Eve");
        }
        String nested = tools.output("catsign sign -a -k ecdsa", signed);
        assertThat(tools.output("catsign verify -q -k ecdsa", nested)).isEqualTo(signed);
    }

    @Test
    void aWrongBoundaryIsReportedRefusedAndMended() {
        String good = tools.output("catsign sign -a -b -k alice", TEXT);
        String bad = good.replace("CATSIGN MESSAGE", "CATSIGN SIGNATURE");
        assertThat(tools.output("catsign info", bad)).contains("\nWARN ", "\nINFO expected-flags detached\n");
        assertThat(tools.failure("catsign verify", bad)).contains("boundary");
        assertThat(tools.output("catsign format -A", bad)).isEqualTo(good);
    }

    @Test
    void infoNeedsNoKeys() {
        String signed = tools.output("catsign sign -b -d -k alice", TEXT);
        assertThat(tools.output("catsign -k missing info", signed))
                .matches("INFO flags binary detached\nINFO date .*\nNOTE .*missing.*\nINFO unknown-key [0-9a-f]{8}\n");
        Tools.Result cut = tools.run("catsign info", signed.substring(0, 70));
        assertThat(cut.status()).isEqualTo(1);
        assertThat(cut.out()).contains("\nBAD truncated");
        assertThat(tools.run("catsign info", "hello").out()).startsWith("BAD not a catsign signature");
    }

    @Test
    void faultsInTheKeyAreToldApart() throws IOException {
        String signed = tools.output("catsign sign -k alice", TEXT);
        assertThat(tools.failure("catsign verify -k ecdsa", signed)).contains("wrong signer", "'alice', not 'ecdsa'");
        tools.dropPrivateHalf("alice");
        assertThat(tools.failure("catsign sign -k alice", TEXT)).contains("public key only");
        tools.keepOnlyKeys("alice", "ed448");
        assertThat(tools.output("catsign info", tools.output("catsign sign", TEXT)))
                .contains("INFO key ed448");
        tools.expireKey("alice");
        assertThat(tools.failure("catsign sign -k alice", TEXT)).contains("expired");
        assertThat(tools.output("catsign verify", signed))
                .startsWith("WARN key 'alice' expired")
                .endsWith(TEXT);
        tools.describeKey("alice", "ccsig-ed25519/sha256", Map.of());
        assertThat(tools.failure("catsign verify", signed)).contains("another fingerprint");
        tools.keepOnlyKeys("ed448");
        assertThat(tools.failure("catsign verify", signed)).contains("no such key");
    }

    @Test
    void keysAreCheckedUnlessToldOtherwise() throws IOException {
        KeyData strangers =
                KeyData.Struct.empty().with("priv", new KeyData.Binary(KeyData.Flags.PRIVATE, new byte[32]));
        tools.changeKey("alice", key -> key.withData(((KeyData.Struct) key.data()).with("private", strangers)));
        assertThat(tools.failure("catsign sign -k alice", TEXT)).contains("fails its check");
        String signed = tools.output("catsign sign -C -k alice", TEXT);
        assertThat(tools.failure("catsign verify", signed)).contains("fails its check");
        assertThat(tools.failure("catsign verify -C", signed)).contains("does not match");
    }

    private static String signedAt(Instant date) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Key alice = Tools.KEYRINGS.read(Tools.FIXTURES.resolve("keyring")).require("alice");
            SigningKey key = SigningKey.of(alice, Tools.ALGORITHMS);
            KeyData.Bytes fingerprint = new KeyData.Bytes(Tools.KEYRINGS.fingerprint(alice, key.hash()));
            Header header = new Header(false, false, alice.id(), date, fingerprint);
            SignatureScheme.Signer signer = key.signer(new SecureRandom());
            signer.update(header.signedPart(), 0, header.signedPart().length);
            signer.update(TEXT.getBytes(UTF_8), 0, TEXT.length());
            try (SignatureWriter writer = new SignatureWriter(header, Encoding.BINARY, out)) {
                writer.message().write(TEXT.getBytes(UTF_8));
                writer.finish(signer.sign());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(ISO_8859_1);
    }
}
