package org.undercroft.it.key;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** A keyring loses nothing to rivals, crashes or a full disk. */
class KeyringSafetyTest {
    private static final String RING = "00000001:t:first binary,symmetric:AQID forever forever -\n";

    @TempDir
    Path folder;

    @Test
    void twentyProcessesLoseNothing() throws IOException {
        List<Running> writers = IntStream.range(0, 20)
                .mapToObj(i ->
                        Program.croft(folder, "key", "add", "-t", "k" + i, "t").start())
                .toList();
        try {
            assertThat(writers)
                    .map(Running::await)
                    .allSatisfy(outcome ->
                            assertThat(outcome.status()).as("%s", outcome).isZero());
        } finally {
            writers.forEach(Running::close);
        }

        assertThat(Files.readAllLines(folder.resolve("keyring"))).hasSize(20);
    }

    /** strace delivers the signal at an exact step of the save. */
    @ParameterizedTest
    @ValueSource(strings = {"write", "fsync", "/^rename"})
    void killNineLeavesTheOldKeyringAndNoLock(String call) throws IOException {
        Needs.tools("strace");
        Path keyring = Files.writeString(folder.resolve("keyring"), RING);
        Path draft = folder.toRealPath().resolve(".keyring.saving");

        Outcome killed = Program.croft(folder, "key", "comment", "first", "lost")
                .under(
                        "strace",
                        "-f",
                        "-o",
                        "/dev/null",
                        "-P",
                        draft.toString(),
                        "-e",
                        "trace=" + call,
                        "-e",
                        "inject=" + call + ":signal=KILL")
                .run();

        assertThat(killed.status()).as("%s", killed).isEqualTo(128 + 9);
        assertThat(draft).exists();
        assertThat(keyring).hasContent(RING);
        Program.croft(folder, "key", "tag", "first", "second").succeeds();
        assertThat(keyring).hasContent(RING.replace("first", "second"));
        assertThat(draft).doesNotExist();
    }

    @Test
    void aFullDiskLeavesTheOldKeyring() throws IOException {
        Needs.root();
        Files.createDirectory(folder.resolve("disk"));
        String onFullDisk = """
                mount -t tmpfs -o size=64k none disk && cat > disk/keyring || exit
                cat /dev/zero > disk/filler 2> /dev/null
                "$@"; echo "status $?"; ls -A disk; cat disk/keyring
                """;

        Outcome outcome = Program.croft(folder, "key", "-k", "disk/keyring", "add", "t")
                .under("unshare", "--mount", "sh", "-c", onFullDisk, "sh")
                .reading(RING)
                .succeeds();

        assertThat(outcome.err()).contains("not saved, and left as it was: No space left on device");
        assertThat(outcome.out()).isEqualTo("status 1\nfiller\nkeyring\n" + RING);
    }

    @Test
    void aWriterGivesUpOnAForeignLockThatAReaderIgnores() throws IOException {
        Path keyring = Files.writeString(folder.resolve("keyring"), RING);

        try (FileChannel channel = FileChannel.open(keyring, StandardOpenOption.WRITE);
                FileLock _ = channel.lock()) {
            assertThat(Program.croft(folder, "key", "list").succeeds().out()).contains("first");
            Outcome writer = Program.croft(folder, "key", "delete", "first").run();
            assertThat(writer.err()).contains("still locked by another writer after 10 seconds");
            assertThat(writer.status()).isEqualTo(1);
        }

        assertThat(keyring).hasContent(RING);
    }
}
