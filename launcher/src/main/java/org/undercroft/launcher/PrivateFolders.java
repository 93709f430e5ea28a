package org.undercroft.launcher;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.undercroft.support.Problems;

/** Makes folders that only their owner can enter. */
public final class PrivateFolders {
    private PrivateFolders() {}

    /** Creates {@code folder} and its parents, leaving those that exist as they are. */
    public static Path create(Path folder) throws IOException {
        return Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    /** A new folder under {@code TMPDIR}. Creating it is exclusive, so its name need not be a secret. */
    public static Path temporary() throws IOException {
        String chosen = System.getenv("TMPDIR");
        Path parent = Path.of(chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
        try {
            return Files.createDirectory(
                    parent.resolve("croft-" + Long.toHexString(System.nanoTime())),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException _) {
            return temporary();
        } catch (IOException e) {
            throw new IOException(Problems.describe(e) + "; set TMPDIR to a folder that you can write to", e);
        }
    }

    /** Deletes as much of a tree as it can, following no links. */
    public static void delete(Path tree) {
        try {
            if (Files.isDirectory(tree, LinkOption.NOFOLLOW_LINKS)) {
                try (DirectoryStream<Path> children = Files.newDirectoryStream(tree)) {
                    children.forEach(PrivateFolders::delete);
                }
            }
            Files.deleteIfExists(tree);
        } catch (IOException _) {
            // Scratch files that stay behind are no reason to fail work that is done.
        }
    }
}
