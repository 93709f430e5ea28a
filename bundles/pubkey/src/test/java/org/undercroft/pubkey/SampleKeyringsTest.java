package org.undercroft.pubkey;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyData.Flags;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.pubkey.material.Components;
import org.undercroft.testkit.Needs;

/** The keys that Catacomb itself made. */
class SampleKeyringsTest {
    private static final Pattern LEAF =
            Pattern.compile("(\\w+)=(binary|integer|ec|string),[a-z,]+:(0x\\w+,0x\\w+|[^,\\]]+)");

    @ParameterizedTest
    @CsvSource({"keyring-alpha, x25519, 4", "keyring-ec, ec, 2", "keyring.test, ec, 1"})
    void keysPassTheChecksAndWork(String file, String scheme, int count) throws IOException {
        List<Key> keys = Files.readAllLines(Needs.shared("reference/catacomb-samples/" + file)).stream()
                .filter(line -> line.contains(",public:"))
                .map(SampleKeyringsTest::parse)
                .toList();
        assertThat(keys).hasSize(count);
        Kem kem = Fixtures.ALGORITHMS.require(Kem.class, scheme);
        for (Key key : keys) {
            assertThat(kem.check(key)).isEmpty();
            Kem.Encapsulation sent = kem.encapsulate(key, Fixtures.hash("sha256"), Fixtures.seeded("kem"));
            if (Components.hasPrivate(key)) {
                assertThat(kem.decapsulate(key, Fixtures.hash("sha256"), sent.publicValue()))
                        .contains(sent.secret());
            }
        }
    }

    @Test
    void limLeeGroupIsThePublishedOne() throws IOException {
        String published =
                Files.readAllLines(Needs.shared("reference/catacomb-samples/catacomb-ll-128-512.txt")).stream()
                        .filter(line -> line.matches("\\s+[pqg] \\d+"))
                        .map(line -> line.strip().substring(2))
                        .collect(Collectors.joining(", "));
        assertThat(Fixtures.ALGORITHMS
                        .require(NamedGroup.Prime.class, "catacomb-ll-128-512")
                        .specification())
                .isEqualTo(published);
    }

    private static Key parse(String line) {
        KeyData.Struct data = KeyData.Struct.empty();
        Matcher leaf = LEAF.matcher(line);
        while (leaf.find()) {
            String body = leaf.group(3);
            KeyData value = switch (leaf.group(2)) {
                case "binary" ->
                    new KeyData.Binary(Flags.PUBLIC, Base64.getDecoder().decode(body));
                case "integer" -> new KeyData.Int(Flags.PUBLIC, new BigInteger(body));
                case "string" -> new KeyData.Text(Flags.SHARED, body.replace("%2d", "-"));
                default -> {
                    String[] xy = body.replace("0x", "").split(",", -1);
                    yield new KeyData.Point(Flags.PUBLIC, new BigInteger(xy[0], 16), new BigInteger(xy[1], 16));
                }
            };
            data = leaf.group().contains(",private,")
                    ? data.with(Components.PRIVATE, KeyData.Struct.empty().with(leaf.group(1), value))
                    : data.with(leaf.group(1), value);
        }
        return Fixtures.key(data);
    }
}
