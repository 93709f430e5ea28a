package org.undercroft.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Key;
import org.undercroft.ciphers.Ciphers;

class CookieTest {
    private static final byte[] DATA = "alice@example.org".getBytes(UTF_8);
    private static final Instant EXPIRY = Instant.parse("2100-01-01T00:00:00Z");
    private static final Mac MAC = hmac();
    private static final String TEXT =
            Cookie.issue(0x0123abcd, EXPIRY, 128, keyed(), DATA).text();
    private static final byte[] BYTES = Base64.getDecoder().decode(TEXT);

    private static Mac hmac() {
        Registry algorithms = new Registry();
        Ciphers.catalogue().forEach(algorithms::add);
        return algorithms.require(Mac.class, "sha256-hmac");
    }

    private static Digest keyed() {
        return MAC.keyed(new byte[32]);
    }

    /** As a verifier that asks for the full width would judge it. */
    private static boolean accepted(String text, byte[] data) {
        try {
            Cookie cookie = Cookie.parse(text);
            return cookie.tokenBits() >= 128 && cookie.isAuthentic(keyed(), data);
        } catch (CroftException _) {
            return false;
        }
    }

    private static boolean accepted(byte[] bytes) {
        return accepted(Base64.getEncoder().encodeToString(bytes), DATA);
    }

    @Test
    void carriesItsKeyAndExpiry() {
        Cookie cookie = Cookie.parse(TEXT);

        assertThat(BYTES).hasSize(28).asHexString().startsWith("0123ABCD00000000F4865700");
        assertThat(cookie.keyId()).isEqualTo(0x0123abcd);
        assertThat(cookie.expiry()).isEqualTo(EXPIRY);
        assertThat(accepted(BYTES)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ffffffffffffffff", "00000000ffffffff"})
    void knowsBothSpellingsOfForever(String expiry) {
        byte[] bytes = HexFormat.of().parseHex("00000001" + expiry + "00000000");

        assertThat(Cookie.parse(Base64.getEncoder().encodeToString(bytes)).expiry())
                .isEqualTo(Key.FOREVER);
    }

    @Test
    void noFlippedBitIsAccepted() {
        for (int bit = 0; bit < 8 * BYTES.length; bit++) {
            byte[] altered = BYTES.clone();
            altered[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(accepted(altered)).as("bit %d", bit).isFalse();
        }
    }

    @Test
    void noCutOrRespellingIsAccepted() {
        for (int at = 0; at < TEXT.length(); at++) {
            assertThat(accepted(TEXT.substring(0, at), DATA)).isFalse();
            for (char other = '!'; other <= '~'; other++) {
                String respelt = TEXT.substring(0, at) + other + TEXT.substring(at + 1);
                assertThat(accepted(respelt, DATA)).isEqualTo(respelt.equals(TEXT));
            }
        }
    }

    @Property(seed = "1")
    void nothingMayBeAppended(@ForAll @Size(min = 4, max = 40) byte[] more) {
        assertThat(accepted(ByteBuffer.allocate(BYTES.length + more.length)
                        .put(BYTES)
                        .put(more)
                        .array()))
                .isFalse();
    }

    @Property(seed = "2")
    void bytesMayNotBeSwappedOrRepeated(@ForAll @IntRange(max = 27) int first, @ForAll @IntRange(max = 27) int second) {
        byte[] swapped = BYTES.clone();
        swapped[first] = BYTES[second];
        swapped[second] = BYTES[first];
        byte[] repeated = ByteBuffer.allocate(29)
                .put(BYTES, 0, first + 1)
                .put(BYTES, first, 28 - first)
                .array();

        assertThat(accepted(swapped)).isEqualTo(BYTES[first] == BYTES[second]);
        assertThat(accepted(repeated)).isFalse();
    }

    @Property(seed = "3")
    void otherDataIsRejected(@ForAll @Size(max = 16) byte[] data) {
        assertThat(accepted(TEXT, data)).isFalse();
    }

    @Property(seed = "4")
    void whiteSpaceMayGoAnywhere(@ForAll @IntRange(max = 40) int at) {
        assertThat(accepted(" " + TEXT.substring(0, at) + "\r\n\t\u00a0" + TEXT.substring(at), DATA))
                .isTrue();
    }

    @Test
    void refusesDataThatWasLostInDecoding() {
        assertThatThrownBy(() -> Cookie.data(List.of("caf\uFFFD"), 0)).hasMessageContaining("not UTF-8");
    }
}
