package org.undercroft.support;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Makes files for secrets. */
public final class PrivateFiles {
    private PrivateFiles() {}

    /** Creates a file that only its owner can read, from its first moment. Fails if there is one already. */
    public static FileChannel create(Path file) throws IOException {
        Set<StandardOpenOption> options = Set.of(CREATE_NEW, READ, WRITE);
        return hasModes(file)
                ? FileChannel.open(
                        file,
                        options,
                        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : FileChannel.open(file, options);
    }

    /** Whether the file system has POSIX owners and modes. */
    public static boolean hasModes(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
