package org.undercroft.keyring.file;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.undercroft.support.PrivateFiles;
import org.undercroft.support.Replacement;

/** A regular file that this thread alone may change, until it is closed. */
public final class LockedFile implements Closeable {
    private static final int LARGEST = 256 << 20;
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int MOST_LINKS = 40;

    private final Path file;
    private final Turn turn;
    private final List<FileChannel> channels = new ArrayList<>();
    /** Whether the file is an empty one that was made only to carry the lock. */
    private boolean placeholder;

    private LockedFile(Path file, Turn turn) {
        this.file = file;
        this.turn = turn;
    }

    /** The content now. It needs no lock against other processes, because they replace the file whole. */
    public static byte[] snapshot(Path name) throws IOException {
        try (Turn _ = awaitTurn(name, locate(name), deadline());
                InputStream in = Files.newInputStream(name)) {
            checkSize(Files.size(name), name.toString());
            return readAll(in, name.toString());
        } catch (InterruptedException _) {
            throw interrupted();
        }
    }

    /** The rest of {@code in}, which may be no larger than a keyring. */
    public static byte[] readAll(InputStream in, String name) throws IOException {
        byte[] content = in.readNBytes(LARGEST + 1);
        checkSize(content.length, name);
        return content;
    }

    /** Locks the file that {@code name} leads to, creating it if need be. */
    public static LockedFile open(Path name) throws IOException {
        Path file = locate(name);
        long deadline = deadline();
        try {
            while (true) {
                LockedFile attempt = new LockedFile(file, awaitTurn(name, file, deadline));
                boolean locked = false;
                try {
                    locked = attempt.tryLock();
                    if (locked) {
                        return attempt;
                    }
                } finally {
                    if (!locked) {
                        attempt.close();
                    }
                }
                if (System.nanoTime() - deadline > 0) {
                    throw busy(name);
                }
                Thread.sleep(ThreadLocalRandom.current().nextInt(2, 25));
            }
        } catch (InterruptedException _) {
            throw interrupted();
        }
    }

    private boolean tryLock() throws IOException {
        boolean created = false;
        try {
            channels.add(PrivateFiles.create(file));
            created = true;
        } catch (FileAlreadyExistsException _) {
            if (!openAgain()) {
                return false;
            }
        }
        if (channels.getFirst().tryLock() == null || !lockIsCurrent()) {
            return false;
        }
        placeholder = created;
        return true;
    }

    /**
     * Whether the name still leads to the file that was locked, which the previous writer may have replaced. The JVM
     * refuses a second lock exactly when it is on the same file. Comparing inode numbers would not do: they are reused.
     */
    private boolean lockIsCurrent() throws IOException {
        try {
            if (openAgain()) {
                channels.getLast().tryLock();
            }
            return false;
        } catch (OverlappingFileLockException _) {
            return true;
        }
    }

    private boolean openAgain() throws IOException {
        try {
            channels.add(FileChannel.open(file, READ, WRITE));
            return true;
        } catch (NoSuchFileException _) {
            return false;
        }
    }

    public byte[] read() throws IOException {
        checkSize(channels.getFirst().size(), file.toString());
        return readAll(Channels.newInputStream(channels.getFirst()), file.toString());
    }

    /** Saves {@code content} for good, or else changes nothing. The lock is spent afterwards. */
    public void replace(byte[] content) throws IOException {
        checkSize(content.length, file.toString());
        Replacement.swap(file, content);
        placeholder = false;
        Replacement.syncFolder(file);
    }

    @Override
    public void close() throws IOException {
        try (turn) {
            try {
                if (placeholder) {
                    Files.deleteIfExists(file);
                }
            } finally {
                for (FileChannel channel : channels) {
                    channel.close();
                }
            }
        }
    }

    /** The real path of {@code name}, which need not exist, even at the end of a symbolic link. */
    private static Path locate(Path name) throws IOException {
        if (Files.exists(name) && !Files.isRegularFile(name)) {
            throw new FileSystemException(name.toString(), null, "a keyring must be a regular file");
        }
        Path file = name.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(name.toString(), null, "too many levels of symbolic links");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file.resolveSibling(".").toRealPath().resolve(file.getFileName());
    }

    private static void checkSize(long size, String name) throws IOException {
        if (size > LARGEST) {
            throw new IOException("%s: a keyring may hold at most %d MiB".formatted(name, LARGEST >> 20));
        }
    }

    private static long deadline() {
        return System.nanoTime() + PATIENCE.toNanos();
    }

    private static Turn awaitTurn(Path name, Path file, long deadline) throws IOException, InterruptedException {
        return Turn.await(file, deadline).orElseThrow(() -> busy(name));
    }

    private static IOException busy(Path name) {
        return new IOException("%s: still locked by another writer after %d seconds; try again when it has finished"
                .formatted(name, PATIENCE.toSeconds()));
    }

    private static IOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while waiting for the keyring");
    }
}
