package org.undercroft.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyring;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

class ManagingTest {
    private static final String RING = """
            0000000a:pair:alice struct:[n=integer,public:15,c=string,shared:x,private=struct:[d=integer,private,burn:987654321]] forever forever k=v hello
            0000000b:plain:bob binary,symmetric,burn:3q2+7w== 4102444800 0 -
            """;

    @TempDir
    Path folder;

    private Session session;
    private Path file;

    @BeforeEach
    void start() throws IOException {
        session = new Session(folder);
        file = Files.writeString(folder.resolve("keyring"), RING);
    }

    @Test
    void listsMoreWithEachV() {
        session.environment.put("TZ", "America/New_York");

        assertThat(session.out("list -vq")).isEqualTo("""
                0000000a  alice  pair   forever     forever     hello
                0000000b  bob    plain  2099-12-31  2099-12-31
                """);
        assertThat(session.out("list -v"))
                .contains("expiry: 2099-12-31 19:00:00 -0500", "k = v")
                .doesNotContain("data:");
        assertThat(session.out("list -uvv"))
                .contains("2100-01-01 00:00:00 UTC", "n = integer,public 15")
                .doesNotContain("987654321", "deadbeef");
        assertThat(session.out("list -vvv")).contains("987654321", "deadbeef");
        assertThat(session.out("list -vvv --json"))
                .contains("\"tag\": \"alice\"")
                .doesNotContain("987654321", "deadbeef");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -secret         | alice     | n c
            secret          | alice bob | private
            integer,public  | alice     | n
            string          | alice     | c
            shared,-burn    | alice     | c
            burn,private    | alice     | private
            """)
    void filtersChooseKeysAndComponents(String filter, String tags, String components) throws IOException {
        session.succeeds("extract --filter=" + filter + " copy");

        Keyring copy = session.keyring("copy");
        assertThat(copy.keys()).map(Key::tag).containsExactly(tags.split(" ", -1));
        assertThat(copy.require("alice").component("", KeyData.Struct.class).members())
                .containsOnlyKeys(components.split(" ", -1));
        assertThat(session.out("list -f " + filter)).hasLineCount(copy.keys().size());
    }

    @Test
    void editsTagsCommentsAndAttributes() throws IOException {
        session.succeeds("setattr alice k= 'a b=c=d&e'");
        session.succeeds("comment alice");
        session.succeeds("comment bob 'two words'");
        session.succeeds("tag -r alice bob");

        assertThat(session.out("getattr bob 'a b'")).isEqualTo("c=d&e\n");
        assertThat(file)
                .content()
                .contains("0000000a:pair:bob ", "forever a+b=c%3dd%26e\n", "0000000b:plain binary", "- two words\n");
        session.succeeds("tag bob");
        assertThat(session.key("pair").tag()).isEmpty();
    }

    @Test
    void expiringKeepsTheKeyButDeletingDoesNot() throws IOException {
        session.succeeds("expire bob");
        assertThat(session.run("list plain").err()).contains("has expired");
        assertThat(session.out("list -u bob")).contains("expired     2100-01-01");

        session.succeeds("delete alice bob");
        assertThat(file).isEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            delete alice nobody            | 1 | no key 'nobody'
            tag alice bob                  | 1 | --retag
            getattr alice colour           | 1 | no attribute 'colour'
            setattr alice a=1 b            | 2 | NAME=VALUE
            unlock alice                   | 1 | is not locked
            lock alice.nosuch              | 1 | no component 'nosuch'
            lock alice.                    | 2 | after a dot
            list -f sekret                 | 2 | unknown filter flag
            list -f public,private         | 2 | both
            fingerprint bob                | 1 | no part of key 'bob'
            fingerprint -p octal           | 2 | hex base32
            verify alice 1234              | 1 | 4 digits
            verify alice xyz               | 1 | not written in hex
            extract -f -secret keyring     | 1 | the keyring itself
            extract -f -secret out bob     | 1 | no part of key 'bob'
            merge nosuch                   | 1 | no such file
            -k nosuch tidy                 | 1 | no such keyring
            import keyring                 | 1 | keyring:
            export bob                     | 1 | bob
            show colours                   | 2 | unknown list
            """)
    void aMistakeChangesNothing(String line, int status, String message) {
        Session.Result result = session.run(line);

        assertThat(result.err()).contains(message).doesNotContain("internal error");
        assertThat(result.status()).isEqualTo(status);
        assertThat(file).hasContent(RING);
        assertThat(folder.toFile().list()).containsOnly("keyring");
    }

    @Test
    void aFingerprintCoversThePublicHalfAndItsAttributes() {
        String hex = session.out("fingerprint").substring(0, 44);
        session.succeeds("extract -f -secret public");

        assertThat(hex).matches("\\p{XDigit}{8}(-\\p{XDigit}{8}){4}");
        session.succeeds(
                "-k public verify alice " + hex.toUpperCase(Locale.ROOT).replace("-", " : "));
        assertThat(session.run("verify -f secret alice " + hex).err()).contains("does not match");
        session.succeeds("setattr alice k=w");
        assertThat(session.run("verify alice " + hex).err()).contains("does not match");
    }

    @Test
    void base32AgreesWithCoreutils() {
        Needs.tools("base32");
        byte[] hash = HexFormat.of()
                .parseHex(session.out("fingerprint -a sha256").substring(0, 71).replace("-", ""));
        String expected = Program.of("base32").reading(hash).succeeds().out().strip();

        String printed = session.out("fingerprint -a sha256 -p base32");

        assertThat(printed).matches("([a-z2-7]{6}:){8}[a-z2-7]{4} 0000000a:pair:alice\n");
        assertThat(printed.replace(":", "")).startsWithIgnoringCase(expected.replace("=", ""));
        session.succeeds("verify -a sha256 -p base32 alice " + expected);
    }

    @Test
    void locksChangesThePassphraseAndUnlocks() throws IOException {
        Key original = session.key("alice");
        String fingerprint = session.out("fingerprint");
        Files.writeString(folder.resolve("change"), "old\nnew\n");
        session.environment.put("CROFT_PASSPHRASE", "old");

        session.succeeds("lock alice.private");
        assertThat(file).content().doesNotContain("987654321");
        session.succeeds("lock --passphrase-file change alice");
        assertThat(session.out("fingerprint")).isEqualTo(fingerprint);
        assertThat(session.out("list -vvv alice")).contains("<locked>");
        assertThat(session.run("unlock alice").err()).contains("wrong passphrase for key 'alice'");

        session.environment.put("CROFT_PASSPHRASE", "new");
        session.succeeds("unlock alice");
        assertThat(session.key("alice")).isEqualTo(original);
    }

    @Test
    void mergingOverwritesNeitherKeysNorTags() throws IOException {
        Files.writeString(folder.resolve("other"), """
                0000000a:pair:mallory AAAA forever forever
                0000000c:pair:alice AAAA forever forever
                0000000d:pair:dave AAAA forever forever
                """);

        assertThat(session.succeeds("merge other").err()).hasLineCount(2);

        assertThat(file).content().startsWith(RING);
        assertThat(session.keyring("keyring").keys())
                .map(Key::name)
                .containsExactly("alice", "bob", "0000000c", "dave");
    }

    @Test
    void damageFailsCommandsOverEveryKeyButNotOverOne() throws IOException {
        Files.writeString(file, RING + "torn\n");

        assertThat(session.run("list").status()).isEqualTo(1);
        assertThat(session.run("tidy").status()).isEqualTo(1);
        assertThat(session.run("-k other merge keyring").err()).contains("merged nothing");
        assertThat(session.succeeds("add t").err()).hasLineCount(1).contains("keyring:3: ");
        assertThat(file).content().startsWith(RING + "torn\n");
    }

    @Test
    void listingEscapesControlCharacters() {
        session.succeeds("setattr alice 'note=\033[2J\nkeyid: 1'");

        assertThat(session.out("list -v alice")).contains("note = \\x1b[2J\\x0akeyid: 1");
    }

    @Test
    void listingShowsBytesThatAreNotUtf8() throws IOException {
        Files.writeString(file, RING.replace("hello", "café"), ISO_8859_1);
        session.succeeds("comment bob 💀");

        assertThat(session.out("list")).contains("caf\\xe9", "💀");
    }

    @Test
    void completesTagsAndAlgorithms() {
        assertThat(session.complete("delete a")).containsExactly("alice");
        assertThat(session.complete("add -a ed")).containsExactly("ed25519", "ed448");
        assertThat(session.complete("getattr alice ''")).contains("k");
    }
}
