package org.undercroft.ciphers;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.BundleContext;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.BlockCipher;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;

class CatalogueTest {
    @Test
    void marksTheWeakHashes() {
        assertThat(weak(Hash.class))
                .containsExactly("has160", "md2", "md4", "md5", "rmd128", "rmd160", "rmd256", "rmd320", "sha", "tiger");
    }

    @Test
    void composedAlgorithmsInheritTheWeaknessesThatMatterToThem() {
        assertThat(weak(Mac.class))
                .contains("md5-hmac", "des3-cmac")
                .doesNotContain("sha-hmac", "sha256-hmac", "rijndael-cmac");
        assertThat(weak(Cipher.class))
                .contains("blowfish-cbc", "rijndael-ecb", "rc4", "xsalsa20/8", "md4-mgf")
                .doesNotContain("rijndael-cbc", "rmd160-mgf", "chacha12", "dsarand");
        assertThat(weak(Aead.class))
                .contains("idea-eax", "chacha8-naclbox")
                .doesNotContain("rijndael-gcm", "chacha20-poly1305", "salsa20-naclbox");
    }

    /** Stored data depends on these: they decide how much of a key stream becomes the key. */
    @ParameterizedTest
    @CsvSource({
        "blowfish, 32",
        "cast128, 16",
        "cast256, 32",
        "des, 7",
        "des3, 21",
        "rc2, 16",
        "rc5, 10",
        "rijndael, 32",
        "serpent, 32",
        "twofish, 32"
    })
    void recommendedKeySizesStayAsTheyAre(String name, int size) {
        assertThat(Catalogue.get(BlockCipher.class, name).keySizes().recommended())
                .isEqualTo(size);
    }

    @Test
    void isBuiltWithoutLoadingBouncyCastle() throws Exception {
        URL[] withoutBouncyCastle = {location(Ciphers.class), location(Algorithm.class), location(BundleContext.class)};
        try (URLClassLoader loader = new URLClassLoader(withoutBouncyCastle, ClassLoader.getPlatformClassLoader())) {
            Object catalogue = loader.loadClass(Ciphers.class.getName())
                    .getMethod("catalogue")
                    .invoke(null);
            assertThat((List<?>) catalogue).hasSameSizeAs(Ciphers.catalogue());
        }
    }

    private static URL location(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }

    private static Stream<String> weak(Class<? extends Algorithm> kind) {
        return Catalogue.names(kind).stream()
                .filter(name -> Catalogue.get(kind, name).weak());
    }
}
