package org.undercroft.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** What -o does to the file system. */
class OutputFilesTest {
    private static final String LARGE = Tools.noise(12 << 20);

    @TempDir
    Path folder;

    private Tools tools;

    @BeforeEach
    void copyKeys() throws IOException {
        tools = Tools.withKeys(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "catcrypt encrypt -k gcm, catcrypt decrypt",
        "catcrypt encrypt -k gcm, catcrypt decrypt -b",
        "catsign sign -k alice -b, catsign verify",
        "catsign sign -k alice -b, catsign format -m new",
        "catcrypt encode, catcrypt decode"
    })
    void aLateFailureLeavesNoFileAndChangesNone(String making, String reading) throws IOException {
        String good = tools.output(making, LARGE);
        String cut = good.substring(0, good.length() - 5);
        tools.write("old", "precious");
        tools.failure(reading + " -o old", cut);
        tools.failure(reading + " -o other", cut);
        assertThat(tools.read("old")).isEqualTo("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("keyring", "old");
    }

    @Test
    void theOutputMayBeTheInputAndKeepsItsMode() throws IOException {
        tools.write("file", LARGE);
        Files.setPosixFilePermissions(folder.resolve("file"), PosixFilePermissions.fromString("rw-r-----"));
        for (String line :
                List.of("catsign sign -b -k alice", "catcrypt encrypt -k gcm", "catcrypt decrypt", "catsign verify")) {
            tools.output(line + " -o file file");
        }
        assertThat(tools.run("catsign sign -d -k alice -o ./file file").err()).contains("would replace its message");
        assertThat(tools.read("file")).isEqualTo(LARGE);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("file"))))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aSymbolicLinkIsFollowed() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        tools.output("catcrypt encode -f binary -o link", "data");
        assertThat(link).isSymbolicLink();
        assertThat(tools.read("target")).isEqualTo("data");
    }

    @Test
    void aFifoIsWrittenToAndWithBufferingGetsNothingUnverified() {
        Program.of("mkfifo", "fifo").in(folder).succeeds();
        String signed = tools.output("catsign sign -b -k alice", "hello");
        assertThat(throughFifo("catsign verify -o fifo", signed)).isEqualTo("hello");
        assertThat(throughFifo("catsign verify -b -o fifo", signed.replace("hello", "jello")))
                .isEmpty();
        assertThat(throughFifo("catcrypt decrypt -b -o fifo", tools.output("catcrypt encrypt -k gcm", LARGE) + "x"))
                .isEmpty();
        assertThat(Files.isRegularFile(folder.resolve("fifo"))).isFalse();
    }

    @Test
    void errorsNameTheFileAsTyped() {
        assertThat(tools.failure("catcrypt encode missing", "")).contains(" missing: no such file");
        assertThat(tools.failure("catcrypt encode .", "")).contains("is a folder");
        assertThat(tools.failure("catcrypt encode -o .", "")).contains("is a folder");
        assertThat(tools.failure("catcrypt encode -o no/where", "")).contains(" no/where: no such file");
    }

    @Test
    void aFullDiskIsAnError() {
        Needs.that(Files.exists(Path.of("/dev/full")), "/dev/full");
        assertThat(tools.failure("catcrypt encrypt -k gcm -o /dev/full", LARGE)).contains("/dev/full: ");
        assertThat(tools.failure("catsign sign -k alice -o /dev/full", "short")).contains("/dev/full: ");
    }

    private String throughFifo(String line, String input) {
        try (Running cat = Program.of("cat", "fifo").in(folder).start()) {
            tools.run(line, input);
            return cat.await().out();
        }
    }
}
