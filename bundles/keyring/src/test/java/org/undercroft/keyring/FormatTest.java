package org.undercroft.keyring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.keyring.Samples.KEYRINGS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Category;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyData.Flags;
import org.undercroft.keyring.format.BinaryForm;
import org.undercroft.keyring.format.MalformedException;
import org.undercroft.testkit.Needs;

class FormatTest {
    private static final String GOOD = "00000001:t:good binary,symmetric:AQID forever forever -\n";
    private static final String EVERY_ENCODING =
            "0000abcd:kind:name struct:[b=binary,symmetric,burn:AQID,i=integer,private:258,"
                    + "s=string,shared:a%2db+c,p=ec,public:0x1,0xff,o=ec,public:inf,in=struct:[e=encrypt,symmetric:BAU=]]"
                    + " 4102444800 forever a%3d=x+y%26&url=a/b-c a  comment\n";

    @Test
    void readsAndWritesEveryEncoding() throws IOException {
        Key key = Samples.parse(EVERY_ENCODING).require("name");

        assertThat(key.data())
                .isEqualTo(KeyData.Struct.empty()
                        .with("b", Samples.SECRET)
                        .with("i", new KeyData.Int(new Flags(Category.PRIVATE, false), BigInteger.valueOf(258)))
                        .with("s", new KeyData.Text(Flags.SHARED, "a-b c"))
                        .with("p", new KeyData.Point(Flags.PUBLIC, BigInteger.ONE, BigInteger.valueOf(255)))
                        .with("o", new KeyData.Infinity(Flags.PUBLIC))
                        .with(
                                "in",
                                KeyData.Struct.empty()
                                        .with(
                                                "e",
                                                new KeyData.Locked(
                                                        new Flags(Category.SYMMETRIC, false),
                                                        new KeyData.Bytes(new byte[] {4, 5})))));
        assertThat(key.expiry()).isEqualTo("2100-01-01T00:00:00Z");
        assertThat(key.attributes()).isEqualTo(Map.of("a=", "x y&", "url", "a/b-c"));
        assertThat(key.comment()).isEqualTo("a  comment");
        assertThat(Samples.format(List.of(key))).isEqualTo(EVERY_ENCODING);
    }

    @Test
    void readsTheOldestSpellings() throws IOException {
        Key key = Samples.parse("  1f:t\tAQID   -1 0").require("1F");

        assertThat(key.component("", KeyData.Binary.class).value().copy()).containsExactly(1, 2, 3);
        assertThat(key.expiry()).isEqualTo(Key.FOREVER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"keyring-alpha", "keyring-ec", "keyring.test"})
    void publishedKeyringsKeepTheirMeaning(String name) throws IOException {
        Path file = Needs.shared("reference/catacomb-samples/" + name);
        List<Key> keys = KEYRINGS.read(file).keys();

        assertThat(keys).hasSameSizeAs(Files.readAllLines(file));
        assertThat(Samples.format(keys))
                .isEqualTo(Files.readString(file)
                        .replace("blowfish%2dcbc&mac=sha256%2dhmac%2f", "blowfish-cbc&mac=sha256-hmac/"));
    }

    @Test
    void reproducesThePublishedFingerprint() throws IOException {
        String line =
                "3db35e07:dh-param struct:[q=integer,shared:271499434142083095503643289076442321059,p=integer,shared:"
                        + "97492483076661982786252820696210294236142858734148707476288722215512556238232"
                        + "05551438908261067675576856742534707535779666498916029617598868013496631088223,g=integer,shared:"
                        + "57293829044695278636135673470559778387476098287181485410663381206161348039431"
                        + "4443743197177265739535298268868306029572450131746639710824513310586144336987] forever forever "
                        + "seedalg=rmd160-mgf&genseed=PbNeB774QFw0xJvLDEn3bUx6hJw%3d&factor=271499434142083095503643289076442321059,"
                        + "+251174382438405784142034780246853570853,+259658226261043076610234546745792177763,"
                        + "+275292752516630714214627215608643381611";

        byte[] fingerprint = KEYRINGS.fingerprint(
                Samples.parse(line).require("dh-param"), Samples.ALGORITHMS.require(Hash.class, "rmd160"));

        assertThat(fingerprint).asHexString().isEqualToIgnoringCase("fb47344e09bfcd0ee986c77248edc231861cb5fb");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            hunter2                                          | does not start with ID:TYPE
            2:t binary:hunter2A forever                      | ends before
            2:t binary:hunter2 forever forever               | Base64
            2:t quantum,public:hunter2 forever forever       | unknown encoding
            2:t integer:hunter2 forever forever              | a number
            2:t struct:[a=binary:hunter2A forever forever    | lacks a ','
            2:t struct:[a=AAAA,a=AAAA] forever forever       | two components
            2:t string:hunter2%4 forever forever             | two hex digits
            2:t binary:hunter2A soon forever                 | expiry time
            2:t binary:hunter2A forever 999999999999         | deletion time
            2:t binary:hunter2A forever forever a comment    | NAME=VALUE
            2:t binary:hunter2A forever forever a=1&a=2      | twice
            2:t:a.b binary:hunter2A forever forever          | dots
            1:t binary:hunter2A forever forever              | line 1 has the same key id
            2:t:good binary:hunter2A forever forever         | same tag
            """)
    void reportsDamageWithoutQuotingItAndKeepsIt(String line, String fault, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("ring"), GOOD + line + "\n");
        List<String> reports = new ArrayList<>();

        KEYRINGS.reportingTo(reports::add).update(file, keyring -> keyring.put(Samples.key(3, "added")));

        assertThat(reports)
                .singleElement()
                .asString()
                .startsWith(file + ":2: ")
                .contains(fault)
                .doesNotContain("hunter2");
        assertThat(Files.readString(file)).startsWith(GOOD + line + "\n00000003:test:added ");
    }

    @Test
    void refusesEndlessNesting() {
        assertThatThrownBy(() -> Samples.parse("1:t " + "struct:[a=".repeat(50_000) + " forever forever"))
                .hasMessageContaining("ring:1: structures nest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsFilesSavedOnWindows(String charset) throws IOException {
        byte[] saved =
                ("\uFEFF" + GOOD + EVERY_ENCODING.strip()).replace("\n", "\r\n").getBytes(Charset.forName(charset));

        assertThat(KEYRINGS.read(new ByteArrayInputStream(saved), "ring").keys())
                .isEqualTo(Samples.parse(GOOD + EVERY_ENCODING).keys());
    }

    @Test
    void keepsRemarksAndBytesThatAreNotUtf8(@TempDir Path folder) throws IOException {
        String text = "# mine\n00000001:t:old string,shared:%ff forever forever a=%e9 café\n";
        Path file = Files.writeString(folder.resolve("ring"), text, ISO_8859_1);

        KEYRINGS.update(file, keyring -> keyring.put(keyring.require("old").withTag("new")));

        assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(text.replace("old", "new"));
    }

    @Test
    void usersTextCannotForgeALine() {
        Key key = Samples.key(1, "a");
        for (Key bad : List.of(
                key.withComment("x\n" + GOOD),
                key.withComment("x\ry"),
                key.withTag("a b"),
                key.withTag("a:b"),
                key.withAttributes(Map.of("a", "\0")))) {
            assertThatThrownBy(() -> Samples.format(List.of(bad))).isInstanceOf(CroftException.class);
        }
    }

    @Test
    void binaryFormIsSortedAndPadded() {
        KeyData data = KeyData.Struct.empty()
                .with("zz", Samples.SECRET)
                .with("p", new KeyData.Point(Flags.PUBLIC, BigInteger.ZERO, BigInteger.valueOf(255)));

        assertThat(BinaryForm.encode(data))
                .asHexString()
                .isEqualTo("0002001C 01700000 00890005 00000001 FF000000 027A7A00 00100003 01020300".replace(" ", ""));
    }

    @Property(seed = "1", tries = 300)
    void bothFormsCarryAnyKey(@ForAll("data") KeyData data, @ForAll("text") String value)
            throws IOException, MalformedException {
        Key key = Samples.key(-1, "k").withData(data).withAttributes(Map.of("n" + value, value));

        assertThat(Samples.parse(Samples.format(List.of(key))).keys()).containsExactly(key);
        assertThat(BinaryForm.decode(BinaryForm.encode(data))).isEqualTo(data);
    }

    @Property(seed = "2", tries = 2000)
    void anyCorruptionSparesOtherKeysAndSurvivesARewrite(@ForAll @IntRange(max = 200) int at, @ForAll byte value)
            throws IOException {
        byte[] content = (GOOD + EVERY_ENCODING).getBytes(UTF_8);
        content[GOOD.length() + at] = value == '\r' ? 0 : value;

        KeyTable table = KeyTable.parse(content, "ring", Instant.EPOCH, _ -> {});

        assertThat(table.byTag("good")).isPresent();
        assertThat(table.toBytes()).isEqualTo(content);
    }

    @Provide
    Arbitrary<String> text() {
        return Arbitraries.strings()
                .withCharRange('\1', '~')
                .withChars("é€\u2028")
                .ofMaxLength(20);
    }

    @Provide
    Arbitrary<KeyData> data() {
        Arbitrary<Flags> flags = Combinators.combine(Arbitraries.of(Category.class), Arbitraries.of(true, false))
                .as(Flags::new);
        Arbitrary<BigInteger> numbers = Arbitraries.bigIntegers().between(BigInteger.ZERO, BigInteger.TWO.pow(300));
        Arbitrary<byte[]> bytes = Arbitraries.bytes().array(byte[].class).ofMaxSize(40);
        Arbitrary<KeyData> leaves = Arbitraries.oneOf(
                Combinators.combine(flags, bytes).as((f, b) -> new KeyData.Binary(f, b)),
                Combinators.combine(flags, bytes.map(KeyData.Bytes::new)).as(KeyData.Locked::new),
                Combinators.combine(flags, numbers).as(KeyData.Int::new),
                Combinators.combine(flags, text()).as(KeyData.Text::new),
                Combinators.combine(flags, numbers, numbers).as(KeyData.Point::new),
                flags.map(KeyData.Infinity::new));
        Arbitrary<String> names = Arbitraries.strings().alpha().ofMinLength(1).ofMaxLength(6);
        return Arbitraries.recursive(
                () -> leaves,
                inner -> Arbitraries.maps(names, inner).ofMaxSize(3).map(KeyData.Struct::new),
                0,
                3);
    }
}
