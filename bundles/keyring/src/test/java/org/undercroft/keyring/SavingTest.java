package org.undercroft.keyring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.keyring.Samples.KEYRINGS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

class SavingTest {
    @TempDir
    Path folder;

    @Test
    void twentyWritersAmongReadersLoseNothing() throws Exception {
        Path file = folder.resolve("ring");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        List<Callable<Boolean>> writers = IntStream.range(0, 20)
                .<Callable<Boolean>>mapToObj(writer -> () -> {
                    for (int i = 0; i < 3; i++) {
                        Key key = Samples.key(3 * writer + i, "");
                        KEYRINGS.update(writer % 2 == 0 ? file : link, keyring -> keyring.put(key));
                    }
                    return KEYRINGS.read(file).byId(3 * writer).isPresent();
                })
                .toList();

        try (ExecutorService threads = Executors.newFixedThreadPool(20)) {
            for (Future<Boolean> result : threads.invokeAll(writers)) {
                assertThat(result.get()).isTrue();
            }
        }

        assertThat(KEYRINGS.read(file).keys()).hasSize(60);
    }

    @Test
    void aReaderInThisProcessDoesNotDropTheWritersLock() throws Exception {
        Needs.tools("python3");
        Path file = folder.resolve("ring");
        Program rival = Program.of(
                "python3",
                "-c",
                "import fcntl, sys; fcntl.lockf(open(sys.argv[1], 'r+'), fcntl.LOCK_EX | fcntl.LOCK_NB)",
                file.toString());
        FutureTask<Keyring> read = new FutureTask<>(() -> KEYRINGS.read(file));

        KEYRINGS.update(file, keyring -> {
            Thread reader = Thread.ofPlatform().start(read);
            Eventually.holds("the reader to wait or end", () -> reader.getState() != Thread.State.RUNNABLE);
            assertThat(rival.run().err()).contains("BlockingIOError");
            keyring.put(Samples.key(1, "a"));
        });

        assertThat(read.get().keys()).hasSize(1);
        rival.succeeds();
    }

    @Test
    void newFilesArePrivateAndOldOnesKeepTheirModeAndLink() throws IOException {
        Path file = folder.resolve("ring");
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());

        KEYRINGS.update(link, keyring -> keyring.put(Samples.key(1, "a")));
        assertThat(mode(file)).isEqualTo("rw-------");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-r--"));
        KEYRINGS.update(link, keyring -> keyring.put(Samples.key(2, "b")));

        assertThat(mode(file)).isEqualTo("rw-rw-r--");
        assertThat(link).isSymbolicLink();
        assertThat(folder.toFile().list()).containsOnly("ring", "link");
    }

    @Test
    void keepsTheOwnerAndGroup() throws IOException {
        Needs.root();
        Path file = Files.createFile(folder.resolve("ring"));
        Files.setAttribute(file, "unix:uid", 1234);
        Files.setAttribute(file, "unix:gid", 4321);

        KEYRINGS.update(file, keyring -> keyring.put(Samples.key(1, "a")));

        assertThat(Files.readAttributes(file, "unix:uid,gid")).isEqualTo(Map.of("uid", 1234, "gid", 4321));
    }

    @Test
    void aFailedChangeLeavesNoTrace() throws IOException {
        Path file = folder.resolve("ring");
        Keyrings.Change clash = keyring -> {
            keyring.put(Samples.key(1, "same"));
            keyring.put(Samples.key(2, "same"));
        };

        assertThatThrownBy(() -> KEYRINGS.update(file, clash)).hasMessageContaining("is taken");
        assertThat(folder).isEmptyDirectory();

        Files.writeString(file, "# empty\n");
        assertThatThrownBy(() -> KEYRINGS.update(file, clash)).hasMessageContaining("is taken");
        assertThat(file).hasContent("# empty\n");
    }

    @Test
    void refusesWhatIsNoKeyring() throws IOException {
        Path letter = Files.writeString(folder.resolve("letter"), "Dear Bob,\n");

        assertThatThrownBy(() -> KEYRINGS.update(letter, _ -> {})).hasMessageContaining("letter:1:");
        assertThatThrownBy(() -> KEYRINGS.update(folder, _ -> {})).hasMessageContaining("regular file");
        assertThatThrownBy(() -> KEYRINGS.read(Path.of("/dev/null"))).hasMessageContaining("regular file");
    }

    private static String mode(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
