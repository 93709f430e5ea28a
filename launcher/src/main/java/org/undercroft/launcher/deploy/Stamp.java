package org.undercroft.launcher.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What tells one version of a file from another. */
record Stamp(long size, FileTime modified, @Nullable Object inode) {
    /** Empty unless it is a regular file. */
    static Optional<Stamp> of(Path file) {
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            return facts.isRegularFile()
                    ? Optional.of(new Stamp(facts.size(), facts.lastModifiedTime(), facts.fileKey()))
                    : Optional.empty();
        } catch (IOException _) {
            return Optional.empty();
        }
    }
}
