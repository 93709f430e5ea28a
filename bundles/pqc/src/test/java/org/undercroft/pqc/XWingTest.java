package org.undercroft.pqc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.pqc.Fixtures.key;
import static org.undercroft.pqc.Fixtures.publicHalf;
import static org.undercroft.pqc.Fixtures.publicKey;
import static org.undercroft.pqc.Fixtures.seed;
import static org.undercroft.pqc.Fixtures.withPublicKey;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.util.test.FixedSecureRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.pubkey.Kem;

class XWingTest {
    private static final HexFormat HEX = HexFormat.of();

    private final XWing xwing = new XWing();
    private final Hash hash = Fixtures.hash("sha3-256");
    private final SecureRandom random = new SecureRandom();
    private final Key alice = key(xwing, seed(1));
    private final Kem.Encapsulation sent = xwing.encapsulate(publicHalf(alice), hash, random);

    @ParameterizedTest
    @CsvFileSource(resources = "/xwing.csv")
    void reproducesThePublishedVectors(
            String seed, String randomness, String shared, String publicKeyHash, String ciphertextHash) {
        Key key = key(xwing, HEX.parseHex(seed));
        Kem.Encapsulation made = xwing.encapsulate(key, hash, new FixedSecureRandom(HEX.parseHex(randomness)));
        assertThat(hash.of(publicKey(key))).isEqualTo(HEX.parseHex(publicKeyHash));
        assertThat(hash.of(made.publicValue())).isEqualTo(HEX.parseHex(ciphertextHash));
        assertThat(made.secret()).isEqualTo(hash.of(HEX.parseHex(shared)));
        assertThat(xwing.decapsulate(key, hash, made.publicValue()).orElseThrow())
                .isEqualTo(made.secret());
    }

    @Test
    void keepsTheSeedPrivate() {
        assertThat(alice.data().find("private.priv")).contains(new KeyData.Binary(KeyData.Flags.PRIVATE, seed(1)));
        assertThat(alice.component("pub", KeyData.Binary.class).flags()).isEqualTo(KeyData.Flags.PUBLIC);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1087, 1088, 1119})
    void anAlteredValueGivesAnotherSecret(int position) {
        sent.publicValue()[position] ^= 1;
        assertThat(xwing.decapsulate(alice, hash, sent.publicValue()).orElseThrow())
                .isNotEqualTo(sent.secret());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1119, 1121})
    void refusesAValueOfTheWrongLength(int length) {
        assertThat(xwing.decapsulate(alice, hash, Arrays.copyOf(sent.publicValue(), length)))
                .isEmpty();
    }

    @Test
    void refusesAValueOfSmallOrder() {
        Arrays.fill(sent.publicValue(), 1088, 1120, (byte) 0);
        assertThat(xwing.decapsulate(alice, hash, sent.publicValue())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 3, -1, out of range", "1184, 1216, 0, small order"})
    void refusesAnInvalidPublicKey(int from, int to, byte fill, String fault) {
        byte[] invalid = publicKey(alice);
        Arrays.fill(invalid, from, to, fill);
        Key key = publicHalf(withPublicKey(alice, invalid));
        assertThat(xwing.check(key).orElseThrow()).contains(fault);
        assertThatThrownBy(() -> xwing.encapsulate(key, hash, random))
                .isInstanceOf(KeyException.class)
                .hasMessageContaining(fault);
    }

    @Test
    void checksThatTheHalvesBelongTogether() {
        assertThat(xwing.check(alice)).isEmpty();
        assertThat(xwing.check(publicHalf(alice))).isEmpty();
        assertThat(xwing.check(withPublicKey(alice, publicKey(key(xwing, seed(2)))))
                        .orElseThrow())
                .contains("do not match");
    }

    @Test
    void saysWhyAKeyCannotDecrypt() {
        assertThatThrownBy(() -> xwing.decapsulate(publicHalf(alice), hash, sent.publicValue()))
                .hasMessageContaining("public key only");
        assertThatThrownBy(() -> xwing.decapsulate(key(new MlDsa65(), seed(1)), hash, sent.publicValue()))
                .hasMessageContaining("'pub' has 1952 bytes, not 1216");
    }
}
