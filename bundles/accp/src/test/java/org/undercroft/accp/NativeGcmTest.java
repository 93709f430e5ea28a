package org.undercroft.accp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.crypto.Aead;
import org.undercroft.ciphers.Ciphers;

class NativeGcmTest {
    private static final byte[] NONE = {};
    private static final boolean IS_X86 = "amd64".equals(System.getProperty("os.arch"));

    @TempDir
    Path folder;

    @Test
    @EnabledOnOs(OS.LINUX)
    void theNativeCodeAgreesWithTheJdk() throws IOException {
        try (Library library = new Library(jarFor(IS_X86), folder)) {
            library.load();
            assertThat(library.provider()).isNotNull();
            assertAgreement(library);
        }
    }

    @Test
    void aLibraryForAnotherProcessorLeavesTheJdkInCharge() throws IOException {
        try (Library library = new Library(jarFor(!IS_X86), folder)) {
            library.load();
            assertThat(library.provider()).isNull();
            assertAgreement(library);
        }
    }

    private static URL jarFor(boolean x86) throws IOException {
        String ending = x86 ? "linux-x86_64.jar" : "linux-aarch_64.jar";
        return Path.of(Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .filter(jar -> jar.endsWith(ending))
                        .findFirst()
                        .orElseThrow())
                .toUri()
                .toURL();
    }

    private static void assertAgreement(Library library) {
        Registry algorithms = new Registry();
        Ciphers.catalogue().forEach(algorithms::add);
        Aead portable = algorithms.require(Aead.class, "rijndael-gcm");
        Random random = new Random(1);
        byte[] key = bytes(random, 32);
        Aead.Keyed ours = NativeGcm.over(portable, key, 16, library);
        Aead.Keyed reference = portable.keyed(key, 16);
        for (int i = 0; i < NativeGcm.BUSY; i++) {
            byte[] nonce = bytes(random, i / 25 % 2 == 0 ? 8 : 12);
            byte[] plain = bytes(random, i % 10 == 0 ? 0 : random.nextInt(1500));
            byte[] sealed = new byte[plain.length + 16];
            byte[] expected = sealed.clone();
            ours.seal(nonce, NONE, plain, 0, plain.length, sealed, 0);
            reference.seal(nonce, NONE, plain, 0, plain.length, expected, 0);
            assertThat(sealed).isEqualTo(expected);

            byte[] opened = new byte[plain.length];
            assertThat(ours.open(nonce, NONE, sealed, 0, sealed.length, opened, 0))
                    .isTrue();
            assertThat(opened).isEqualTo(plain);
            sealed[random.nextInt(sealed.length)] ^= 1;
            assertThat(ours.open(nonce, NONE, sealed, 0, sealed.length, opened, 0))
                    .isFalse();
            assertThat(opened).isEqualTo(new byte[plain.length]);
        }
    }

    private static byte[] bytes(Random random, int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
