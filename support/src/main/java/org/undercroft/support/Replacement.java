package org.undercroft.support;

import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Replaces a locked file so that a crash at any moment leaves either the old content or the new. */
public final class Replacement {
    private Replacement() {}

    /** Keeps the owner, group and mode. A file that did not exist is made private. */
    public static void swap(Path file, byte[] content) throws IOException {
        // The lock makes one name enough, and so each save clears away what a killed one left.
        Path draft = file.resolveSibling("." + file.getFileName() + ".saving");
        try {
            Files.deleteIfExists(draft);
            try (FileChannel channel = PrivateFiles.create(draft)) {
                Channels.newOutputStream(channel).write(content);
                copyAccess(file, draft);
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw new IOException("%s: not saved, and left as it was: %s".formatted(file, Problems.describe(e)), e);
        }
    }

    /** Makes the rename durable. */
    public static void syncFolder(Path file) throws IOException {
        if (PrivateFiles.hasModes(file)) {
            try (FileChannel folder = FileChannel.open(file.resolveSibling("."), READ)) {
                folder.force(true);
            } catch (AccessDeniedException _) {
                // A folder may be writable yet unreadable. The file is saved all the same.
            }
        }
    }

    private static void copyAccess(Path from, Path to) throws IOException {
        if (!PrivateFiles.hasModes(from) || Files.notExists(from)) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
        PosixFileAttributeView view =
                Files.getFileAttributeView(to, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        PosixFileAttributes present = view.readAttributes();
        try {
            if (!present.owner().equals(wanted.owner())) {
                view.setOwner(wanted.owner());
            }
            if (!present.group().equals(wanted.group())) {
                view.setGroup(wanted.group());
            }
        } catch (FileSystemException e) {
            throw new IOException(
                    "you may not keep its owner and group, %s:%s".formatted(wanted.owner(), wanted.group()), e);
        }
        view.setPermissions(wanted.permissions());
    }
}
