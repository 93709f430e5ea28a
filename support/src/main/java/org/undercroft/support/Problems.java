package org.undercroft.support;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Puts exceptions into words for users. */
public final class Problems {
    private Problems() {}

    /** One phrase with no class names, such as "keyring: no such file or folder". */
    public static String describe(Throwable problem) {
        return switch (problem) {
            case UncheckedIOException e when e.getCause() != null -> describe(e.getCause());
            case FileSystemException e -> e.getFile() + ": " + reason(e);
            default ->
                Objects.requireNonNullElse(
                        problem.getMessage(), problem.getClass().getSimpleName());
        };
    }

    private static String reason(FileSystemException problem) {
        String given = problem.getReason();
        if (given != null) {
            return given;
        }
        return switch (problem) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "already exists";
            case NotDirectoryException _ -> "not a folder";
            default -> "cannot be used";
        };
    }
}
