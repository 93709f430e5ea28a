package org.undercroft.ciphers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.ciphers.Catalogue.bytes;

import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;

/** What callers rely on, for every cipher that can be composed. */
class CipherContractTest {
    private final Random random = new Random(1);

    static Stream<String> ciphers() {
        return Catalogue.names(Cipher.class).stream();
    }

    static Stream<String> streams() {
        return ciphers().filter(name -> !name.matches(".*-(ecb|cbc)|dsarand"));
    }

    static Stream<String> blockCiphers() {
        return Catalogue.names(BlockCipher.class).stream();
    }

    @ParameterizedTest
    @MethodSource("ciphers")
    void reversesEveryLengthInPlaceOrNot(String name) {
        Cipher cipher = Catalogue.get(Cipher.class, name);
        byte[] key = bytes(random, cipher.keySizes().recommended());
        Cipher.Keyed sender = cipher.keyed(key);
        Cipher.Keyed receiver = cipher.keyed(key);
        for (int length = name.endsWith("-ecb") ? 32 : 0; length <= 100; length++) {
            byte[] iv = bytes(random, cipher.ivSize());
            sender.setIv(iv);
            receiver.setIv(iv);
            byte[] original = bytes(random, length + 6);
            byte[] buffer = original.clone();
            byte[] other = length % 2 == 0 ? buffer : new byte[length + 1];
            int otherOffset = length % 2 == 0 ? 3 : 1;
            sender.encrypt(buffer, 3, length, other, otherOffset);
            receiver.decrypt(other, otherOffset, length, buffer, 3);
            assertThat(buffer).as("%d bytes", length).isEqualTo(original);
        }
    }

    @ParameterizedTest
    @MethodSource("streams")
    void aStreamStartsFromAZeroIvAndIgnoresHowItIsCut(String name) {
        Cipher cipher = Catalogue.get(Cipher.class, name);
        byte[] key = bytes(random, cipher.keySizes().recommended());
        Cipher.Keyed inPieces = cipher.keyed(key);
        inPieces.setIv(new byte[cipher.ivSize()]);
        ByteArrayOutputStream pieces = new ByteArrayOutputStream();
        while (pieces.size() < 500) {
            pieces.writeBytes(inPieces.stream(random.nextInt(70)));
        }
        assertThat(pieces.toByteArray()).isEqualTo(cipher.keyed(key).stream(pieces.size()));
    }

    @ParameterizedTest
    @MethodSource("blockCiphers")
    void takesExactlyTheKeySizesThatItStates(String name) {
        BlockCipher cipher = Catalogue.get(BlockCipher.class, name);
        for (int size = 0; size <= cipher.keySizes().most() + 1; size++) {
            byte[] key = bytes(random, size);
            if (cipher.keySizes().allows(size)) {
                byte[] block = new byte[cipher.blockSize()];
                cipher.keyed(key).encrypt(block, 0, block, 0);
                cipher.keyed(key).decrypt(block, 0, block, 0);
                assertThat(block).containsOnly(0);
            } else {
                assertThatThrownBy(() -> cipher.keyed(key))
                        .isInstanceOf(CroftException.class)
                        .hasMessageStartingWith(name + " needs a key of");
            }
        }
    }

    @Test
    void cbcChainsAcrossWholeBlocksOnly() {
        Cipher cbc = Catalogue.get(Cipher.class, "rijndael-cbc");
        Cipher.Keyed keyed = cbc.keyed(new byte[32]);
        assertThat(cbc.keyed(new byte[32]).stream(53))
                .startsWith(keyed.stream(32))
                .endsWith(keyed.stream(21));
        assertThatThrownBy(() -> keyed.stream(16)).hasMessageContaining("without a new IV");
    }

    @Test
    void refusesWhatAModeCannotDo() {
        assertThatThrownBy(() -> Catalogue.get(Cipher.class, "rijndael-ecb").keyed(new byte[16]).stream(15))
                .hasMessageContaining("shorter than its block of 16 bytes");
        assertThatThrownBy(() -> Catalogue.get(Cipher.class, "chacha20")
                        .keyed(new byte[32])
                        .setIv(new byte[12]))
                .hasMessage("chacha20 needs an IV of 8 bytes, not 12");
        assertThatThrownBy(() -> Catalogue.get(Aead.class, "blowfish-gcm"))
                .hasMessageContaining("gcm does not work with block cipher 'blowfish'");
    }
}
