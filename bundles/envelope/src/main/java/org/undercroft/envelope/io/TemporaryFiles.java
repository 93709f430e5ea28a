package org.undercroft.envelope.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Creates files under names that nobody can guess. */
final class TemporaryFiles {
    private static final SecureRandom RANDOM = new SecureRandom();

    private TemporaryFiles() {}

    static Path nameIn(Path folder) {
        return folder.resolve(".croft-" + HexFormat.of().toHexDigits(RANDOM.nextLong()) + ".part");
    }

    /** Creates a file that, from its first moment, only its owner can open. */
    static FileChannel createPrivate(Path file, OpenOption... more) throws IOException {
        Set<OpenOption> options = new HashSet<>(List.of(more));
        options.add(StandardOpenOption.CREATE_NEW);
        options.add(StandardOpenOption.WRITE);
        if (!hasPermissions(file)) {
            return FileChannel.open(file, options);
        }
        return FileChannel.open(
                file, options, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    static boolean hasPermissions(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
