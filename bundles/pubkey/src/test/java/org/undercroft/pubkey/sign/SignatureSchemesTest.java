package org.undercroft.pubkey.sign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.EdDSAParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.bouncycastle.crypto.signers.StandardDSAEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.pubkey.Fixtures;
import org.undercroft.pubkey.Generation;
import org.undercroft.pubkey.Tools;
import org.undercroft.pubkey.material.Components;

class SignatureSchemesTest {
    private static final byte[] MESSAGE = "Meet me in the undercroft.".getBytes(UTF_8);
    private static final Hash SHA256 = Fixtures.hash("sha256");

    private static SignatureScheme scheme(String name) {
        return Fixtures.ALGORITHMS.require(SignatureScheme.class, name);
    }

    private static byte[] sign(String name, Key key, Hash hash) {
        SignatureScheme.Signer signer = scheme(name).signer(key, hash, Fixtures.seeded("sign"));
        signer.update(MESSAGE, 0, MESSAGE.length);
        return signer.sign();
    }

    private static boolean verifies(String name, Key key, Hash hash, byte[] message, byte[] signature) {
        SignatureScheme.Verifier verifier = scheme(name).verifier(Fixtures.publicHalf(key), hash);
        verifier.update(message, 0, message.length);
        return verifier.verify(signature);
    }

    @ParameterizedTest
    @CsvSource({
        "rsapkcs1, rsa -b 1024",
        "rsapss, rsa -b 1025",
        "dsa, dsa -b 1024",
        "dsa, dh -b 512 -B 128 -L",
        "kcdsa, dh -b 1024 -L -S",
        "ecdsa, ec",
        "eckcdsa, ec -C nist-b163",
        "ed25519, ed25519",
        "ed448, ed448",
        "mac, binary"
    })
    void acceptsOnlyTheTrueSignature(String name, String generator) {
        Key key = Fixtures.key(generator);
        assertThat(scheme(name).check(key)).isEmpty();
        assertThat(scheme(name).check(Fixtures.publicHalf(key))).isEmpty();
        for (Hash hash : List.of(Fixtures.hash(scheme(name).defaultHash()), SHA256)) {
            byte[] signature = sign(name, key, hash);
            assertThat(verifies(name, key, hash, MESSAGE, signature)).isTrue();
            assertThat(verifies(name, key, hash, Arrays.copyOf(MESSAGE, 5), signature))
                    .isFalse();
            assertThat(alterations(signature)).noneMatch(altered -> verifies(name, key, hash, MESSAGE, altered));
        }
    }

    private static List<byte[]> alterations(byte[] signature) {
        int size = signature.length;
        byte[] ones = new byte[size];
        Arrays.fill(ones, (byte) 0xff);
        List<byte[]> altered = new ArrayList<>(List.of(
                new byte[0],
                new byte[size],
                ones,
                Arrays.copyOf(signature, size - 1),
                Arrays.copyOf(signature, size + 1)));
        for (int at : List.of(0, size / 2, size - 1)) {
            altered.add(signature.clone());
            altered.getLast()[at] ^= 1;
        }
        return altered;
    }

    @ParameterizedTest
    @ValueSource(ints = {1024, 1025, 1031})
    void pssAgreesWithOpenSsl(int bits, @TempDir Path folder) throws IOException {
        Key key = Fixtures.key(Fixtures.key("rsa -b " + bits).data(), Map.of("mgf", "sha-mgf"));
        Tools tools = prepare(folder, key, sign("rsapss", key, SHA256));
        String pss =
                "openssl dgst -sha256 -sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:32 -sigopt rsa_mgf1_md:sha1";
        tools.run(pss + " -prverify key -signature signature message");
        byte[] theirs = tools.run(pss + " -sign key message").bytes();
        assertThat(verifies("rsapss", key, SHA256, MESSAGE, theirs)).isTrue();
        assertThat(verifies("rsapss", Fixtures.key(key.data()), SHA256, MESSAGE, theirs))
                .isFalse();
    }

    @Test
    void pkcs1EqualsOpenSslOverABareDigest(@TempDir Path folder) throws IOException {
        Key key = Fixtures.key("rsa -b 1024");
        Tools tools = new Tools(folder);
        tools.writePrivate("key", key);
        tools.write("digest", SHA256.of(MESSAGE));
        assertThat(sign("rsapkcs1", key, SHA256))
                .isEqualTo(
                        tools.run("openssl pkeyutl -sign -inkey key -in digest").bytes());
    }

    @ParameterizedTest
    @CsvSource({"dsa, dsa -b 1024", "ecdsa, ec -b 521", "ecdsa, ec -C nist-b283", "ecdsa, ec -C secp160k1"})
    void openSslAcceptsDsaSignatures(String name, String generator, @TempDir Path folder) throws IOException {
        Key key = Fixtures.key(generator);
        byte[] signature = sign(name, key, SHA256);
        int half = signature.length / 2;
        byte[] der = StandardDSAEncoding.INSTANCE.encode(
                null, new BigInteger(1, signature, 0, half), new BigInteger(1, signature, half, half));
        assertThat(prepare(folder, key, der)
                        .run("openssl dgst -sha256 -prverify key -signature signature message")
                        .out())
                .contains("Verified OK");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ed25519", "ed448"})
    void persoIsTheContextOfTheJdksPrehashMode(String name) throws GeneralSecurityException {
        Key key = Fixtures.key(Fixtures.key(name).data(), Map.of("perso", "café"));
        byte[] der =
                Base64.getMimeDecoder().decode(Tools.FILES.writePrivate(key).replaceAll("-----.*-----", ""));
        Signature jdk = Signature.getInstance("EdDSA");
        jdk.setParameter(new EdDSAParameterSpec(true, "café".getBytes(UTF_8)));
        jdk.initSign(KeyFactory.getInstance("EdDSA").generatePrivate(new PKCS8EncodedKeySpec(der)));
        jdk.update(MESSAGE);
        assertThat(sign(name, key, Fixtures.hash(scheme(name).defaultHash()))).isEqualTo(jdk.sign());
    }

    @ParameterizedTest
    @CsvSource({
        "rsapss, rsa -b 512, too small for sha512",
        "rsapkcs1, rsa -b 512, too small for sha512",
        "ecdsa, rsa -b 512, lacks the component 'curve'",
        "dsa, ec, lacks the component 'p'",
        "ed448, ed25519, has 32 bytes",
        "mac, ed25519, lacks plain key data"
    })
    void refusesAnUnsuitableKeyBeforeTheMessage(String name, String generator, String fault) {
        assertThatThrownBy(() ->
                        scheme(name).signer(Fixtures.key(generator), Fixtures.hash("sha512"), Fixtures.seeded("x")))
                .isInstanceOf(KeyException.class)
                .hasMessageContaining(fault);
    }

    @ParameterizedTest
    @CsvSource({"dsa, dh -C oakley768", "ecdsa, ec", "ed25519, ed25519", "ed448, ed448"})
    void checkNoticesHalvesOfDifferentKeys(String name, String generator) {
        KeyData other = new Generation(generator)
                .seededBy(Fixtures.seeded("other"))
                .run()
                .component("private", KeyData.class);
        assertThat(scheme(name).check(Fixtures.replacing(Fixtures.key(generator), "private", other)))
                .contains(Components.MISMATCH);
    }

    @ParameterizedTest
    @CsvSource({
        "rsapss, rsa -b 1024, true",
        "dsa, dsa -b 1024, true",
        "kcdsa, dh, false",
        "ecdsa, ec -b 192, true",
        "ecdsa, ec, false",
        "mac, binary -b 64, true",
        "mac, binary, false"
    })
    void knowsWhenAKeyIsTooSmall(String name, String generator, boolean undersized) {
        assertThat(scheme(name).undersized(Fixtures.key(generator))).isEqualTo(undersized);
    }

    @Test
    void checkNoticesBadRsaKeys() {
        Key key = Fixtures.key("rsa -b 1024");
        Key prime = Fixtures.replacing(Fixtures.publicHalf(key), "n", key.component("private.p", KeyData.class));
        assertThat(scheme("rsapss").check(prime)).contains("n is not a product of large primes");
        assertThatThrownBy(() ->
                        scheme("rsapss").check(Fixtures.replacing(key, "e", Components.publicInteger(BigInteger.ONE))))
                .hasMessageContaining("e is even or out of range");
        assertThatThrownBy(() -> sign(
                        "rsapss",
                        Fixtures.replacing(key, "e", Components.publicInteger(BigInteger.valueOf(3))),
                        SHA256))
                .hasMessageContaining(Components.MISMATCH);
    }

    private static Tools prepare(Path folder, Key key, byte[] signature) throws IOException {
        Tools tools = new Tools(folder);
        tools.writePrivate("key", key);
        tools.write("message", MESSAGE);
        tools.write("signature", signature);
        return tools;
    }
}
