package org.undercroft.support;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Completes file names. */
public final class FileNames {
    private FileNames() {}

    /** The names that {@code partial} could become, with a slash after each folder's. */
    public static List<String> startingWith(String partial, Path directory, boolean foldersOnly) {
        String parent = partial.substring(0, partial.lastIndexOf('/') + 1);
        String start = partial.substring(parent.length());
        File[] files = directory.resolve(parent).toFile().listFiles();
        return Stream.of(files == null ? new File[0] : files)
                .filter(file -> file.getName().startsWith(start) && (!start.isEmpty() || !file.isHidden()))
                .filter(file -> !foldersOnly || file.isDirectory())
                .map(file -> parent + file.getName() + (file.isDirectory() ? "/" : ""))
                .sorted()
                .toList();
    }
}
