package org.undercroft.tripe.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.crypto.Hash;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.sim.Keys;
import org.undercroft.tripe.sim.SeededRandom;

/** Builds the ciphertexts again from the documented layouts, with the JDK's primitives alone. */
class LayoutTest {
    private static final byte[] SECRET = "secret".getBytes(UTF_8);
    private static final byte[] PLAIN = "thirty-two bytes of plain text..".getBytes(UTF_8);
    private static final byte[] TYPE = {0, 0, 0, 0x23};
    private static final byte[] SEQUENCE = {1, 2, 3, 4};

    @Test
    void v0SendsItsIv() throws GeneralSecurityException {
        byte[] sealed = seal("bulk=v0 cipher=rijndael-cbc");
        byte[] iv = Arrays.copyOfRange(sealed, 20, 36);
        byte[] body = Wire.join(SEQUENCE, iv, cbc(iv));
        assertThat(sealed).isEqualTo(Wire.join(tag(body), body));
    }

    @Test
    void iivEncryptsTheSequenceNumberToMakeOne() throws GeneralSecurityException {
        Cipher block = Cipher.getInstance("AES/CBC/NoPadding");
        block.init(Cipher.ENCRYPT_MODE, key("blkc", "AES"), new IvParameterSpec(new byte[16]));
        byte[] body = Wire.join(SEQUENCE, cbc(block.doFinal(Wire.join(new byte[12], SEQUENCE))));
        assertThat(seal("bulk=iiv cipher=rijndael-cbc")).isEqualTo(Wire.join(tag(body), body));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bulk=v0", "bulk=iiv", "bulk=naclbox", "bulk=aead"})
    void everyByteAndTheTypeAreAuthenticated(String attributes) {
        byte[] sealed = seal(attributes);
        Transform.Keyed keyed = keyed(transform(attributes));
        byte[] out = new byte[sealed.length];
        assertThat(keyed.open(Message.ENCRYPTED_PONG, sealed, 0, sealed.length, out, 0))
                .isFalse();
        for (int i = 0; i < sealed.length; i++) {
            sealed[i] ^= 1;
            assertThat(keyed.open(Message.ENCRYPTED_PING, sealed, 0, sealed.length, out, 0))
                    .isFalse();
            sealed[i] ^= 1;
        }
        assertThat(keyed.open(Message.ENCRYPTED_PING, sealed, 0, sealed.length, out, 0))
                .isTrue();
        assertThat(out).startsWith(PLAIN);
    }

    private static Transform transform(String attributes) {
        return Transforms.chosenBy(
                new Attributes(Keys.make("k", 0, "kx-group=toy hash=sha256 " + attributes), Keys.ALGORITHMS));
    }

    private static Transform.Keyed keyed(Transform transform) {
        return transform.keyed(
                new KeyDerivation(Keys.ALGORITHMS.require(Hash.class, "sha256"), "tripe-", SECRET),
                new SeededRandom(1));
    }

    private static byte[] seal(String attributes) {
        Transform transform = transform(attributes);
        byte[] out = new byte[200];
        keyed(transform).seal(Message.ENCRYPTED_PING, 0x01020304, PLAIN, 0, PLAIN.length, out, 0);
        return Arrays.copyOf(out, PLAIN.length + transform.overhead());
    }

    private static SecretKeySpec key(String label, String algorithm) throws GeneralSecurityException {
        return new SecretKeySpec(
                MessageDigest.getInstance("SHA-256").digest(("tripe-" + label + "\0secret").getBytes(UTF_8)),
                algorithm);
    }

    private static byte[] cbc(byte[] iv) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/CBC/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, key("encryption", "AES"), new IvParameterSpec(iv));
        return cipher.doFinal(PLAIN);
    }

    private static byte[] tag(byte[] body) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(key("integrity", "HmacSHA256"));
        return Arrays.copyOf(mac.doFinal(Wire.join(TYPE, body)), 16);
    }
}
