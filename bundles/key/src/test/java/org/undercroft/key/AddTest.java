package org.undercroft.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.testkit.Eventually;

class AddTest {
    @TempDir
    Path folder;

    private Session session;

    @BeforeEach
    void start() {
        session = new Session(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            new --for encrypt k                                    | cckem-x25519  | kem=x25519 bulk=aead cipher=rijndael-gcm hash=sha256
            new --for sign k                                       | ccsig-ed25519 | sig=ed25519 hash=sha256
            new --for vpn k                                        | tripe         | kx-group=x25519 hash=sha256 bulk=aead cipher=rijndael-gcm
            new --for cookie k                                     | cookie        | mac=sha256-hmac
            """)
    void newMakesTheRightKey(String line, String type, String attributes) throws IOException {
        assertThat(session.succeeds(line).err()).isEmpty();

        assertThat(session.key(type).tag()).isEqualTo("k");
        assertThat(session.key("k").expiry()).isEqualTo(Key.FOREVER);
        assertThat(attributesOf("k")).isEqualTo(attributes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x25519 cckem-x25519                          | bulk=aead cipher=rijndael-gcm hash=sha256
            x25519 cckem-x25519 cipher=blowfish-cbc      | cipher=blowfish-cbc hash=sha256
            x25519 cckem-x25519 cipher=chacha20-poly1305 | cipher=chacha20-poly1305 bulk=aead hash=sha256
            x25519 cckem-x25519/twofish-cbc              | hash=sha256
            x25519 cckem-x25519/salsa20/12               | hash=sha256
            x25519 cckem-x25519/twofish-cbc/sha512/256   | ''
            x25519 cckem-x kem=x25519//sha384            | kem=x25519//sha384 bulk=aead cipher=rijndael-gcm
            x25519 cckem-x25519 mac=sha512-hmac          | mac=sha512-hmac cipher=rijndael-cbc hash=sha256
            x25519 cckem-x25519 bulk=gencomp             | bulk=gencomp cipher=rijndael-cbc hash=sha256
            x25519 cckem-x25519 bulk=naclbox             | bulk=naclbox cipher=chacha20 hash=sha256
            x25519 cckem-x25519 cipher= hash=            | ''
            ec ccsig-ecdsa                               | hash=sha256
            ec ccsig-ecdsa/sha384                        | ''
            ec tripe                                     | kx-group=ec hash=sha256 bulk=aead cipher=rijndael-gcm
            ec tripe-ec bulk=iiv                         | bulk=iiv hash=sha256 cipher=rijndael-cbc
            ec-param tripe-param hash=sha512             | hash=sha512 kx-group=ec bulk=aead cipher=rijndael-gcm
            binary cookie-sha512-hmac                    | ''
            binary cookie                                | mac=sha256-hmac
            binary other                                 | ''
            """)
    void fillsInOnlyTheChoicesLeftOpen(String arguments, String attributes) throws IOException {
        session.succeeds("add -t k -a " + arguments);

        assertThat(attributesOf("k")).isEqualTo(attributes);
    }

    @Test
    void inheritsFromAParameterKeyButNotItsSeed() throws IOException {
        session.succeeds(
                "add -a dh-param -b 512 -B 160 -n 160 -t group tripe-param cipher=twofish-cbc hash=sha512 site=a");
        session.succeeds("add -a dh -p group -t k tripe site=b");

        assertThat(session.key("k").data().find("p"))
                .isEqualTo(session.key("group").data().find("p"));
        assertThat(attributesOf("k")).isEqualTo("cipher=twofish-cbc hash=sha512 site=b kx-group=dh");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "binary",
                "des",
                "rsa -b 512 -E 3",
                "bbs -b 512",
                "dh -LS -b 512 -B 128",
                "dh -K -b 384 -B 128",
                "dsa -b 512 -A dsarand",
                "ec",
                "x448",
                "ed25519 -A sha256-mgf"
            })
    void theSameSeedGivesTheSameKey(String generator) throws IOException {
        session.succeeds("add -t first -s PbNeB774QFw0xJvLDEn3bUx6hJw= -a " + generator + " t");
        session.succeeds("add -t again -s PbNeB774QFw0xJvLDEn3bUx6hJw= -a " + generator + " t");
        session.succeeds("add -t other -s AbNeB774QFw0xJvLDEn3bUx6hJw= -a " + generator + " t");

        assertThat(session.key("first").data())
                .isEqualTo(session.key("again").data())
                .isNotEqualTo(session.key("other").data());
    }

    @Test
    void seedsThePublishedStream() throws IOException {
        session.succeeds("add -t k -b 2792 -s PbNeB774QFw0xJvLDEn3bUx6hJw= t");

        assertThat(session.key("k").component("", KeyData.Binary.class).value().copy())
                .asHexString()
                .endsWith("40E3962628B0D0CD2CA3CF9F");
    }

    @Test
    void aSeedThatRevealsAKeyStaysOutOfPublicCopies() throws IOException {
        assertThat(session.succeeds("add -a x25519 -n 256 -t k t").err()).contains("gives this key away");
        String seed = session.out("getattr k seed").strip();
        session.succeeds("add -a x25519 -s " + seed + " -t again t");
        session.succeeds("extract -f -secret public");

        assertThat(session.key("again").data()).isEqualTo(session.key("k").data());
        assertThat(session.keyring("public").require("k").attributes()).doesNotContainKey("seed");
        assertThat(session.out("list -vv") + session.out("list --json")).doesNotContain(seed);
    }

    @Test
    void theSeedOfADsaGroupIsPublic() throws IOException {
        session.succeeds("add -a dsa -b 512 -t k t");

        assertThat(session.succeeds("extract -f -secret public").err()).isEmpty();
        assertThat(session.keyring("public").require("k").attributes()).containsKey("seed");
    }

    @Test
    void aKeyedGeneratorStaysRandomAndNeedsItsKey() throws IOException {
        session.succeeds("add -t pepper catacomb-rand");
        session.succeeds("add -R pepper -t a t");
        session.succeeds("add -R pepper -t b t");
        assertThat(session.key("a").data()).isNotEqualTo(session.key("b").data());

        session.environment.put("CROFT_PASSPHRASE", "p");
        session.succeeds("lock pepper");
        session.environment.clear();
        assertThat(session.run("add t").err()).contains("key 'pepper' needs a passphrase");
    }

    @Test
    void lastsTwoWeeksButKeepsKeysThatFilesNeed() throws IOException {
        Instant before = Instant.now();

        session.succeeds("add -t plain t");
        session.succeeds("add -a x25519 -t files cckem-x25519");

        Key plain = session.key("plain");
        assertThat(plain.expiry().minus(Duration.ofDays(14))).isBetween(before.minusSeconds(1), Instant.now());
        assertThat(plain.deletion()).isEqualTo(plain.expiry());
        assertThat(plain.component("", KeyData.Binary.class).value().length()).isEqualTo(32);
        assertThat(session.key("files").deletion()).isEqualTo(Key.FOREVER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            add -a des t                                         | des is weak
            add -a rsa -b 512 t                                  | 512 bits is weak
            add -a ec -C secp112r1 t                             | so small a curve is weak
            add -a ec-param -C secp112r1 t                       | weak
            add -b 64 cookie mac=md5-hmac                        | 64 bits and md5-hmac are weak
            add -a ec ccsig-ecdsa/md5                            | md5 is weak
            add -a ec cckem-ec hash=sha265                       | hash=sha265 is not known
            add -a ec cckem-ec bulk=aead cipher=twofish-cbc      | not known to go with bulk=aead
            add cckem-x25519                                     | choose an algorithm with -a
            add -e yesterday t                                   | expired already
            add -A dsarand t                                     | has no effect
            """)
    void warnsInOneLine(String line, String warning) throws IOException {
        assertThat(session.succeeds(line).err()).hasLineCount(1).contains(warning);
        assertThat(session.keyring("keyring").keys()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            add -a x25519 -b 256 t        | 2 | no use for -b/--bits
            add -a nosuch t               | 1 | nosuch
            add -b many t                 | 2 | many
            add -e 03/04/2030 t           | 2 | ambiguous
            add -t a.b t                  | 1 | dots
            add a:b                       | 1 | colons
            add t colour                  | 2 | NAME=VALUE
            add -s ?? t                   | 2 | Base64
            add -s AAAA -n 8 t            | 2 | cannot go with
            add -A rc4 -s AAAA t          | 2 | not a seed generator
            add -r t                      | 2 | needs a tag
            add -p nosuch t               | 1 | no such keyring
            add -l t                      | 1 | needs a passphrase
            add -l -a ec-param t          | 2 | no secret part
            new k                         | 2 | --for
            new --for fun k               | 2 | unknown purpose
            new --for vpn --pq k          | 2 | --pq goes with
            new --for sign --pq k         | 1 | mldsa65
            """)
    void refusesAndWritesNothing(String line, int status, String message) {
        Session.Result result = session.run(line);

        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(status);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aTagMovesOnlyWhenAsked() throws IOException {
        session.succeeds("add -t k first");

        assertThat(session.run("add -t k second").err()).contains("--retag");
        session.succeeds("add -rtk second");
        assertThat(session.key("k").type()).isEqualTo("second");
        assertThat(session.key("first").tag()).isEmpty();
    }

    @Test
    void showsProgressOnlyToATerminal() {
        Session.ALGORITHMS.add(new SlowGenerator());
        assertThat(session.succeeds("add -a slow t").err()).isEmpty();

        session.terminal = true;
        assertThat(session.succeeds("add -a slow -e forever t").err())
                .contains("Searching for p")
                .endsWith("\r\033[K");
        assertThat(session.succeeds("add -qa slow t").err()).isEmpty();
    }

    private static final class SlowGenerator implements KeyGenerator {
        @Override
        public String name() {
            return "slow";
        }

        @Override
        public Set<Setting> settings() {
            return Set.of();
        }

        @Override
        public KeyData generate(Request request) {
            Instant end = Instant.now().plusMillis(150);
            Eventually.holds("time to pass", () -> Instant.now().isAfter(end));
            request.progress("p");
            return KeyData.Struct.empty();
        }
    }

    private String attributesOf(String name) throws IOException {
        return session.key(name).attributes().entrySet().stream()
                .map(Object::toString)
                .collect(Collectors.joining(" "));
    }
}
