package org.undercroft.pubkey;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.pubkey.GroupFamily;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.support.Printable;

class PublicKeyAlgorithmsTest {
    @Test
    void offersEveryAlgorithmOfTheManuals() {
        Algorithms algorithms = Fixtures.ALGORITHMS;
        assertThat(String.join(" ", algorithms.names(KeyGenerator.class)))
                .isEqualTo("bbs binary des dh dh-param dsa dsa-param ec ec-param ed25519 ed448 empty rsa x25519 x448");
        assertThat(String.join(" ", algorithms.names(Kem.class))).isEqualTo("dh ec rsa symm x25519 x448");
        assertThat(String.join(" ", algorithms.names(SignatureScheme.class)))
                .isEqualTo("dsa ecdsa eckcdsa ed25519 ed448 kcdsa mac rsapkcs1 rsapss");
        assertThat(String.join(" ", algorithms.names(GroupFamily.class))).isEqualTo("dh ec x25519 x448");
    }

    @Test
    void catalogueIsMadeWithoutBouncyCastle() throws Exception {
        URL[] path = Stream.of(
                        PublicKeyAlgorithms.class, Algorithms.class, Registry.class, Printable.class, Bundle.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Object catalogue = loader.loadClass(PublicKeyAlgorithms.class.getName())
                    .getMethod("catalogue", loader.loadClass(Algorithms.class.getName()))
                    .invoke(
                            null,
                            loader.loadClass(Registry.class.getName())
                                    .getConstructor()
                                    .newInstance());
            assertThat((List<?>) catalogue).hasSameSizeAs(PublicKeyAlgorithms.catalogue(Fixtures.ALGORITHMS));
        }
    }
}
