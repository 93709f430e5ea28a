package org.undercroft.it.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;

class CatcryptTest {
    private static final int PIECE = 65_024;

    private Tools tools;

    @BeforeEach
    void copyKeys(@TempDir Path folder) throws IOException {
        tools = Tools.withKeys(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcm", "salsa", "cbc"})
    void sizesAroundThePacketBoundary(String key) {
        for (int size : new int[] {0, 1, 15, 16, 17, PIECE - 1, PIECE, PIECE + 1, 2 * PIECE, 2 * PIECE + 1}) {
            String plaintext = Tools.noise(size);
            String ciphertext = tools.output("catcrypt encrypt -k " + key, plaintext);
            assertThat(Tools.chunks(ciphertext)).hasSize(3 + Math.ceilDiv(size, PIECE));
            assertThat(tools.output("catcrypt decrypt -q", ciphertext)).isEqualTo(plaintext);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4 << 20, (4 << 20) + 1, 16 << 20, 17_777_777})
    void filesLargeEnoughToBeReadAhead(int size) throws IOException {
        tools.write("plain", Tools.noise(size));
        tools.output("catcrypt encrypt -k gcm -o sealed plain");
        assertThat(tools.output("catcrypt decrypt -q sealed")).isEqualTo(tools.read("plain"));
    }

    @Test
    void everyListedCipherSchemeMacAndHashWorks() throws IOException {
        Map<String, Class<? extends Algorithm>> kinds = Map.of(
                "gencomp cipher", Cipher.class,
                "aead cipher", Aead.class,
                "gencomp mac", Mac.class,
                "gencomp hash", Hash.class);
        Key key = Tools.KEYRINGS.read(Tools.FIXTURES.resolve("keyring")).require("symm");
        for (var kind : kinds.entrySet()) {
            String[] choice = kind.getKey().split(" ", 2);
            assertThat(Tools.ALGORITHMS.names(kind.getValue())).isNotEmpty();
            for (String name : Tools.ALGORITHMS.names(kind.getValue())) {
                tools.write(
                        "keyring",
                        "%s:cckem-symm binary,symmetric:%s forever forever bulk=%s&%s=%s\n"
                                .formatted(key.hexId(), "A".repeat(32), choice[0], choice[1], name));
                String ciphertext = tools.output("catcrypt encrypt", Tools.noise(77));
                assertThat(tools.output("catcrypt decrypt -q", ciphertext))
                        .as(name)
                        .isEqualTo(Tools.noise(77));
            }
        }
    }

    @Test
    void attributesBeatTheKemalgspecWhichBeatsTheDefaults() throws IOException {
        tools.describeKey("gcm", "cckem-x25519/twofish-cbc/sha512/256", Map.of("hash", "sha384"));
        String ciphertext = tools.output("catcrypt encrypt -k gcm", "text");
        tools.describeKey(
                "gcm",
                "other",
                Map.of(
                        "kem",
                        "x25519/rc4/md5",
                        "bulk",
                        "gencomp",
                        "cipher",
                        "twofish-cbc",
                        "hash",
                        "sha384",
                        "mac",
                        "sha384-hmac",
                        "kdf",
                        "sha384-mgf"));
        assertThat(tools.output("catcrypt decrypt -q", ciphertext)).isEqualTo("text");
        tools.describeKey("gcm", "cckem-x25519", Map.of());
        assertThat(tools.failure("catcrypt decrypt", ciphertext)).contains("names other algorithms");
        assertThat(tools.run("catcrypt encrypt -k gcm").err()).hasLineCount(1).contains("weak", "blowfish-cbc");
    }

    @Test
    void statusLines() throws IOException {
        Tools.Result signed = tools.run("catcrypt encrypt -k gcm -s alice", "hello");
        assertThat(signed.err()).isEmpty();
        assertThat(tools.output("catcrypt decrypt", signed.out())).isEqualTo("INFO good-signature alice\nDATA\nhello");
        assertThat(tools.output("catcrypt decrypt -qvq", signed.out())).isEqualTo("hello");
        assertThat(tools.output("catcrypt decrypt -qv -o out", tools.output("catcrypt encrypt -k gcm", "hello")))
                .isEqualTo("INFO no-signature\nOK decrypted successfully\n");
        assertThat(tools.read("out")).isEqualTo("hello");
        assertThat(tools.run("catcrypt decrypt", "junk").out()).startsWith("FAIL not a catcrypt message");
        assertThat(tools.run("catcrypt decrypt -q", "junk").out()).isEmpty();
    }

    @Test
    void faultsInTheMessageAreToldApart() {
        String good = tools.output("catcrypt encrypt -k gcm", "hello");
        assertThat(tools.failure("catcrypt decrypt", good.substring(0, good.length() - 18)))
                .contains("truncated");
        assertThat(tools.failure("catcrypt decrypt", Tools.flipped(good, 50, 0)))
                .contains("tampered");
        assertThat(tools.failure("catcrypt decrypt", Tools.flipped(good, 3, 0))).contains("no such key");
        assertThat(tools.failure("catcrypt decrypt", "")).contains("not a catcrypt message");
        assertThat(tools.failure("catcrypt decrypt -a", good)).contains("has no line -----BEGIN CATCRYPT");
        assertThat(tools.failure("catcrypt decrypt -f binary", tools.output("catcrypt encode", good)))
                .contains("not a catcrypt message");
    }

    @Test
    void faultsInTheKeyAreToldApart() throws IOException {
        String ciphertext = tools.output("catcrypt encrypt -k gcm", "hello");
        assertThat(tools.failure("catcrypt encrypt -k nobody", "")).contains("nobody");
        assertThat(tools.failure("catcrypt -k absent decrypt", ciphertext)).contains("no such keyring: 'absent'");
        assertThat(tools.failure("catcrypt encrypt -k alice", "")).contains("is not for encryption");

        tools.expireKey("gcm");
        assertThat(tools.failure("catcrypt encrypt -k gcm", "")).contains("key 'gcm' expired on 2020-01-02");
        assertThat(tools.output("catcrypt decrypt", ciphertext))
                .startsWith("WARN key 'gcm' expired")
                .endsWith("hello");

        tools.dropPrivateHalf("gcm");
        assertThat(tools.failure("catcrypt decrypt", ciphertext)).contains("public key only");

        // The bundle that has X-Wing is not among these tools.
        assertThat(tools.failure("catcrypt encrypt -k pq", "")).contains("xwing", "bundle");
    }

    @Test
    void aLockedKeyNeedsItsPassphrase() throws IOException {
        tools.changeKey(
                "gcm",
                key -> key.withData(((KeyData.Struct) key.data())
                        .with(
                                "private",
                                Tools.KEYRINGS.lock(
                                        key.data().find("private").orElseThrow(), "sesame".toCharArray()))));
        String ciphertext = tools.output("catcrypt encrypt -k gcm", "hello");
        assertThat(tools.failure("catcrypt decrypt", ciphertext)).contains("key 'gcm'", "passphrase");
        tools.environment.put("CROFT_PASSPHRASE", "sesame");
        assertThat(tools.output("catcrypt decrypt -q", ciphertext)).isEqualTo("hello");
    }

    @Test
    void theDefaultKeyIsTheOneWithTheDefaultNameOrTheOnlyOne() throws IOException {
        tools.keepOnlyKeys("gcm", "salsa", "alice");
        assertThat(tools.failure("catcrypt encrypt", "")).contains("several keys", "gcm, salsa");
        tools.describeKey("salsa", "ccrypt", Map.of("kem", "x25519"));
        assertThat(tools.output("catcrypt encrypt")).startsWith(headerFor("salsa"));
        tools.expireKey("salsa");
        assertThat(tools.output("catcrypt encrypt")).startsWith(headerFor("gcm"));
        tools.keepOnlyKeys("alice");
        assertThat(tools.failure("catcrypt encrypt", "")).contains("no such key", "key new --for encrypt");
    }

    @Test
    void aSignerCanBeRequired() {
        String signed = tools.output("catcrypt encrypt -k gcm -s alice", "hello");
        assertThat(tools.output("catcrypt decrypt -q -s alice", signed)).isEqualTo("hello");
        assertThat(tools.failure("catcrypt decrypt -s ecdsa", signed)).contains("wrong signer");

        List<String> chunks = Tools.chunks(signed);
        String stripped = "\0\4" + chunks.get(0).substring(2, 6) + chunks.get(1) + chunks.get(3) + chunks.get(4);
        assertThat(tools.failure("catcrypt decrypt -s alice", stripped)).contains("not signed at all");
    }

    @Test
    void aSignatureDoesNotHoldForAnotherRecipient() throws IOException {
        String signed = tools.output("catcrypt encrypt -k gcm -s alice", "hello");
        // The same private key under another id gives the same stream, so only the header differs.
        tools.changeKey(
                "gcm",
                key -> new Key(
                        key.id() ^ 1,
                        key.type(),
                        "twin",
                        key.data(),
                        key.expiry(),
                        key.deletion(),
                        key.attributes(),
                        ""));
        assertThat(tools.failure("catcrypt decrypt", Tools.flipped(signed, 5, 0)))
                .contains("signature", "is wrong");
    }

    @Test
    void armourIsFoundInMail() {
        String pem = tools.output("catcrypt encrypt -a -k gcm", "hello");
        String mail = ("\uFEFFSubject: secret\n\n" + pem + "-- \nBob\n").replace("\n", "\r\n");
        assertThat(tools.output("catcrypt decrypt -q", new String(mail.getBytes(UTF_16LE), ISO_8859_1)))
                .isEqualTo("hello");
        assertThat(tools.output("catcrypt decrypt -a", pem + pem)).startsWith("WARN another encrypted message");
    }

    @Test
    void aTerminalGetsBinaryOnlyOnRequest() {
        tools.onTerminal = true;
        assertThat(tools.run("catcrypt encrypt -k gcm").status()).isEqualTo(2);
        assertThat(tools.output("catcrypt encrypt -k gcm -a -f binary")).startsWith("\0\4");
        assertThat(tools.output("catcrypt encrypt -k gcm -f binary -a")).startsWith("-----BEGIN CATCRYPT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"catcrypt", "catsign"})
    void encodeDecodeAndShow(String tool) {
        String first = tools.output(tool + " encode", "one");
        assertThat(first).isEqualTo("-----BEGIN MESSAGE-----\nb25l\n-----END MESSAGE-----\n");
        String both = first + tools.output(tool + " encode -f pem -b TWO", "two");
        assertThat(tools.output(tool + " decode", both)).isEqualTo("one");
        assertThat(tools.output(tool + " decode -b TWO", both)).isEqualTo("two");
        assertThat(tools.output(tool + " decode -f binary", both)).isEqualTo(both);
        assertThat(tools.failure(tool + " decode -b THREE", both)).contains("no line -----BEGIN THREE-----");
        assertThat(tools.run(tool + " encode -b A\nB").status()).isEqualTo(2);
        assertThat(tools.run(tool + " encode -f hex").status()).isEqualTo(2);
        assertThat(tools.run(tool + " encode -p", "one").err()).matches("3 B .*/s .*\n");

        assertThat(tools.output(tool + " show enc")).isEqualTo("Encodings:\n  binary pem\n");
        assertThat(tools.output(tool + " show")).contains("Lists:", " ed25519", " sha256");
        assertThat(tools.run(tool + " show enc nonsense").status()).isEqualTo(2);
    }

    private String headerFor(String tag) throws IOException {
        int id = Tools.KEYRINGS
                .read(Tools.FIXTURES.resolve("keyring"))
                .require(tag)
                .id();
        return "\0\4" + new String(ByteBuffer.allocate(4).putInt(id).array(), ISO_8859_1);
    }
}
