package org.undercroft.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The small files under {@code etc/} in which a node remembers what it was told. */
public final class SettingsFiles {
    private static final int LIMIT = 64 * 1024;

    private SettingsFiles() {}

    /** No lines if there is no file. */
    public static List<String> read(Path file) throws IOException {
        return Files.exists(file) ? TextFiles.read(file, LIMIT).lines().toList() : List.of();
    }

    /** Replaces the file in one step, which a crash or a power cut leaves either done or undone. */
    public static void write(Path file, Collection<String> lines) throws IOException {
        Files.createDirectories(
                file.resolveSibling(""),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        String text = lines.stream().map(line -> line + "\n").collect(Collectors.joining());
        Replacement.swap(file, text.getBytes(UTF_8));
        Replacement.syncFolder(file);
    }
}
