package org.undercroft.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Framework storage under {@code TMPDIR}, for a process that runs long enough to be killed. It holds a lock there, so
 * that the next such process can tell what the dead have left, and delete it.
 */
final class TemporaryStorage {
    private static final String LOCK = "lock";

    /** Held until the process ends, and reachable so that the collector does not close them. */
    @SuppressWarnings("ModifiedButNotUsed")
    private static final List<FileChannel> LOCKS = new ArrayList<>();

    private TemporaryStorage() {}

    static synchronized Path create() throws IOException {
        Path folder = PrivateFolders.temporary();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> PrivateFolders.delete(folder)));
        // Closing a file drops this process's lock on it, so a process sweeps only before it has any.
        if (LOCKS.isEmpty()) {
            sweepBeside(folder);
        }
        // It gets its name only once it is locked.
        Path draft = folder.resolve("draft");
        FileChannel lock = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        LOCKS.add(lock);
        lock.lock();
        Files.move(draft, folder.resolve(LOCK));
        return folder.resolve("storage");
    }

    private static void sweepBeside(Path own) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(own.resolveSibling(""), "croft-*")) {
            for (Path folder : folders) {
                if (isAbandoned(folder, own)) {
                    PrivateFolders.delete(folder);
                }
            }
        } catch (IOException _) {
            // A TMPDIR that cannot be listed still serves.
        }
    }

    private static boolean isAbandoned(Path folder, Path own) {
        try {
            if (!folder.toString().matches(".*/croft-\\p{XDigit}+")
                    || !Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
                return false;
            }
            try (FileChannel lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                return lock.tryLock() != null;
            }
        } catch (IOException _) {
            return false;
        }
    }
}
