package org.undercroft.it.key;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Transcript;

class KeyTranscriptsTest {
    private static final Path RESOURCES = Checkout.root().resolve("integration-tests/src/test/resources/key");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sharing", "cookies"})
    void behavesAsRecorded(String name) throws IOException {
        Transcript.replay(RESOURCES.resolve(name + ".transcript"), folder);
    }

    @ParameterizedTest
    @ValueSource(strings = "fixtures-0.1.0")
    void opensTheLocksAndCookiesOfEveryRelease(String release) throws IOException {
        Files.copy(RESOURCES.resolve(release).resolve("keyring"), folder.resolve("keyring"));

        Transcript.replay(RESOURCES.resolve(release).resolve("opening.transcript"), folder);
    }
}
