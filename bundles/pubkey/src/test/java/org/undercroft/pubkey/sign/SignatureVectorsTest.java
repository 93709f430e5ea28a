package org.undercroft.pubkey.sign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.util.test.FixedSecureRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.pubkey.Fixtures;
import org.undercroft.pubkey.Generation;
import org.undercroft.pubkey.group.CurveGroup;
import org.undercroft.pubkey.group.CyclicGroup;
import org.undercroft.pubkey.group.PrimeGroup;
import org.undercroft.pubkey.material.Numbers;

class SignatureVectorsTest {
    /** One paragraph of the file. */
    record Vector(Map<String, String> fields) {
        boolean has(String name) {
            return fields.containsKey(name);
        }

        String text(String name) {
            return Objects.requireNonNull(fields.get(name), name);
        }

        byte[] bytes(String name) {
            return Fixtures.hex(text(name));
        }

        BigInteger number(String name) {
            return Numbers.fromBytes(bytes(name));
        }

        @Override
        public String toString() {
            return text("source");
        }
    }

    static Stream<Vector> vectors() throws IOException {
        try (InputStream file = Fixtures.class.getResourceAsStream("signatures.txt")) {
            return Stream.of(new String(file.readAllBytes(), UTF_8).split("\n\n", -1))
                    .skip(1)
                    .map(paragraph -> new Vector(paragraph
                            .lines()
                            .map(line -> line.split(" = ", 2))
                            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
        }
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void reproducesAndAccepts(Vector vector) {
        SignatureScheme scheme = Fixtures.ALGORITHMS.require(SignatureScheme.class, vector.text("scheme"));
        Key key = Fixtures.key(keyData(vector));
        Hash hash = Fixtures.hash(vector.text("hash"));
        byte[] message = vector.text("message").getBytes(UTF_8);
        SignatureScheme.Signer signer = scheme.signer(key, hash, nonce(vector));
        signer.update(message, 0, 1);
        signer.update(message, 1, message.length - 1);
        assertThat(signer.sign()).isEqualTo(vector.bytes("signature"));
        SignatureScheme.Verifier verifier = scheme.verifier(Fixtures.publicHalf(key), hash);
        verifier.update(message, 0, message.length);
        assertThat(verifier.verify(vector.bytes("signature"))).isTrue();
    }

    /** A nonce is one more than the number drawn. With none to give, any draw fails the test. */
    private static SecureRandom nonce(Vector vector) {
        return new FixedSecureRandom(
                vector.has("nonce")
                        ? Numbers.toBytes(vector.number("nonce").subtract(BigInteger.ONE), vector.bytes("nonce").length)
                        : new byte[0]);
    }

    private static KeyData keyData(Vector vector) {
        if (vector.has("key")) {
            return new KeyData.Binary(KeyData.Flags.SYMMETRIC, vector.bytes("key"));
        }
        if (vector.has("secret")) {
            return new Generation(vector.text("scheme"))
                    .seededBy(new FixedSecureRandom(vector.bytes("secret")))
                    .run()
                    .data();
        }
        CyclicGroup group = vector.has("curve")
                ? CurveGroup.parse(vector.text("curve"), Fixtures.ALGORITHMS)
                : new PrimeGroup(vector.number("p"), vector.number("q"), vector.number("g"));
        return group.pairData(
                        vector.has("x")
                                ? vector.number("x")
                                : vector.number("x-inverse").modInverse(group.order()))
                .orElseThrow();
    }
}
