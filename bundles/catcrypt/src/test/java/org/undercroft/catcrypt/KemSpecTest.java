package org.undercroft.catcrypt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KemSpecTest {
    @ParameterizedTest
    @CsvSource({
        "rsa,                         rsa,    ,",
        "ec/twofish-cbc,              ec,     twofish-cbc,",
        "dh//sha256,                  dh,     ,            sha256",
        "x25519/salsa20/8/sha512/256, x25519, salsa20/8,   sha512/256",
        "rsa/rc4/sha/extra,           rsa,    rc4,         sha/extra"
    })
    void splitsIntoNames(String text, String kem, String cipher, String hash) {
        assertThat(KemSpec.parse(text))
                .isEqualTo(new KemSpec(kem, Optional.ofNullable(cipher), Optional.ofNullable(hash)));
    }
}
