package org.undercroft.pqc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.pqc.Fixtures.key;
import static org.undercroft.pqc.Fixtures.publicHalf;
import static org.undercroft.pqc.Fixtures.publicKey;
import static org.undercroft.pqc.Fixtures.seed;
import static org.undercroft.pqc.Fixtures.withPublicKey;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import org.bouncycastle.util.test.FixedSecureRandom;
import org.junit.jupiter.api.Test;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.SignatureScheme;

/** Checks against the JDK's ML-DSA, which shares no code with Bouncy Castle's. */
class MlDsa65Test {
    private static final byte[] MESSAGE = "The quick brown fox".getBytes(UTF_8);

    private final MlDsa65 scheme = new MlDsa65();
    private final Hash hash = Fixtures.hash(scheme.defaultHash());
    private final Key alice = key(scheme, seed(1));

    @Test
    void derivesThePublicKeyThatTheJdkDoes() throws GeneralSecurityException {
        assertThat(jdkKeys().getPublic().getEncoded()).endsWith(publicKey(alice));
        assertThat(publicKey(alice)).hasSize(1952);
    }

    @Test
    void theJdkAcceptsOurSignature() throws GeneralSecurityException {
        Signature jdk = Signature.getInstance("ML-DSA-65");
        jdk.initVerify(jdkKeys().getPublic());
        feed(jdk);
        assertThat(jdk.verify(sign(alice))).isTrue();
    }

    @Test
    void acceptsTheJdksSignature() throws GeneralSecurityException {
        Signature jdk = Signature.getInstance("ML-DSA-65");
        jdk.initSign(jdkKeys().getPrivate());
        feed(jdk);
        assertThat(verify(publicHalf(alice), hash, MESSAGE, jdk.sign())).isTrue();
    }

    @Test
    void refusesAnotherMessageKeyOrHash() {
        byte[] signature = sign(alice);
        assertThat(verify(alice, hash, MESSAGE, signature)).isTrue();
        assertThat(verify(alice, hash, Arrays.copyOf(MESSAGE, 5), signature)).isFalse();
        assertThat(verify(key(scheme, seed(2)), hash, MESSAGE, signature)).isFalse();
        assertThat(verify(alice, Fixtures.hash("sha3-512"), MESSAGE, signature)).isFalse();
    }

    @Test
    void refusesADamagedSignature() {
        byte[] signature = sign(alice);
        for (int length : new int[] {0, signature.length - 1, signature.length + 1}) {
            assertThat(verify(alice, hash, MESSAGE, Arrays.copyOf(signature, length)))
                    .isFalse();
        }
        // The hints, at the end, are the part that has a syntax to break.
        for (int position = signature.length - 1; position >= 0; position -= position > 3240 ? 1 : 200) {
            byte[] damaged = signature.clone();
            damaged[position] ^= (byte) 0x81;
            assertThat(verify(alice, hash, MESSAGE, damaged))
                    .as("byte %d", position)
                    .isFalse();
        }
    }

    @Test
    void signsOnlyWithAWholeKey() {
        Key mismatched = withPublicKey(alice, publicKey(key(scheme, seed(2))));
        assertThat(scheme.check(alice)).isEmpty();
        assertThat(scheme.check(publicHalf(alice))).isEmpty();
        assertThat(scheme.check(mismatched).orElseThrow()).contains("do not match");
        assertThatThrownBy(() -> sign(mismatched)).hasMessageContaining("do not match");
        assertThatThrownBy(() -> sign(publicHalf(alice))).hasMessageContaining("public key only");
    }

    private byte[] sign(Key key) {
        SignatureScheme.Signer signer = scheme.signer(key, hash, new SecureRandom());
        signer.update(MESSAGE, 0, 4);
        signer.update(MESSAGE, 4, MESSAGE.length - 4);
        return signer.sign();
    }

    private boolean verify(Key key, Hash with, byte[] message, byte[] signature) {
        SignatureScheme.Verifier verifier = scheme.verifier(key, with);
        verifier.update(message, 0, message.length);
        return verifier.verify(signature);
    }

    private static void feed(Signature jdk) throws GeneralSecurityException {
        jdk.update("sha512\0".getBytes(UTF_8));
        jdk.update(MessageDigest.getInstance("SHA-512").digest(MESSAGE));
    }

    private static KeyPair jdkKeys() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("ML-DSA");
        generator.initialize(NamedParameterSpec.ML_DSA_65, new FixedSecureRandom(seed(1)));
        return generator.generateKeyPair();
    }
}
