package org.undercroft.envelope.io;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.undercroft.support.PrivateFiles;

/** A regular file, written under a temporary name beside it and renamed when it is complete. */
final class Replacement extends Output {
    private final Path target;
    private final String name;
    private final Path partial;
    private final boolean replacing;
    private final FileChannel channel;

    Replacement(Path target, String name) throws IOException {
        this.target = target;
        this.name = name;
        partial = TemporaryFiles.nameIn(target.resolveSibling(""));
        replacing = Files.exists(target);
        if (replacing && !Files.isWritable(target)) {
            throw new AccessDeniedException(name);
        }
        channel = replacing
                ? PrivateFiles.create(partial)
                : FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        try {
            Channels.newOutputStream(channel).write(data, offset, length);
        } catch (IOException e) {
            throw Failures.named(name, e);
        }
    }

    @Override
    public void commit() throws IOException {
        try {
            if (replacing) {
                // The old file may be the input, and so the only other copy: a crash must leave one of the two.
                channel.force(false);
                inheritAccess();
            }
            channel.close();
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw Failures.named(name, e);
        }
    }

    private void inheritAccess() throws IOException {
        if (!PrivateFiles.hasModes(target) || Files.notExists(target)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        PosixFileAttributeView fresh =
                Files.getFileAttributeView(partial, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
        try {
            fresh.setGroup(old.group());
        } catch (FileSystemException _) {
            // What was granted to one group must not pass to another.
            permissions.removeAll(PosixFilePermissions.fromString("---rwx---"));
        }
        try {
            fresh.setPermissions(permissions);
            fresh.setOwner(old.owner());
        } catch (FileSystemException _) {
            // Only root can give a file away, and some file systems have no modes. It stays its writer's.
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(partial);
        }
    }
}
