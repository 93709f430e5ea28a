package org.undercroft.tripe.keys;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;

/** A keyring file, which counts as changed when it is replaced or its size or time is different. */
public final class KeyringFile implements KeyringSource {
    private final Keyrings keyrings;
    private final Path file;
    private @Nullable List<Object> stamp;

    public KeyringFile(Keyrings keyrings, Path file) {
        this.keyrings = keyrings;
        this.file = file;
    }

    @Override
    public String name() {
        return file.toString();
    }

    /** A fault is reported once, and not again until the file changes. */
    @Override
    public Optional<Keyring> readIfChanged() throws IOException {
        List<Object> current = currentStamp();
        if (current.equals(stamp)) {
            return Optional.empty();
        }
        stamp = current;
        if (current.isEmpty()) {
            throw Files.notExists(file) ? new NoSuchFileException(name()) : new AccessDeniedException(name());
        }
        return Optional.of(keyrings.read(file));
    }

    private List<Object> currentStamp() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            return List.of(String.valueOf(now.fileKey()), now.size(), now.lastModifiedTime(), Files.isReadable(file));
        } catch (IOException _) {
            return List.of();
        }
    }
}
