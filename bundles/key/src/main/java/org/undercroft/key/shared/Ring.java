package org.undercroft.key.shared;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.undercroft.api.CroftException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;

/** The keyring of one run of a command. Each damaged line is reported once, however often the file is read. */
public final class Ring {
    private final Set<String> damage = new HashSet<>();
    private final Keyrings keyrings;
    private final Path file;

    Ring(Keyrings keyrings, Path file, Consumer<String> warnings) {
        this.file = file;
        this.keyrings = keyrings.reportingTo(report -> {
            if (damage.add(report)) {
                warnings.accept(report);
            }
        });
    }

    public Path file() {
        return file;
    }

    public Keyring read() throws IOException {
        requireFile();
        return keyrings.read(file);
    }

    /** Empty if there is no file yet. */
    public Optional<Keyring> readIfPresent() throws IOException {
        try {
            return Optional.of(keyrings.read(file));
        } catch (NoSuchFileException _) {
            return Optional.empty();
        }
    }

    /** The keys with these names, each once; with no names, every key. */
    public List<Key> select(List<String> names) throws IOException {
        Keyring keyring = read();
        return names.isEmpty()
                ? keyring.keys()
                : names.stream().map(keyring::require).distinct().toList();
    }

    public void update(Keyrings.Change change) throws IOException {
        requireFile();
        keyrings.update(file, change);
    }

    public void createOrUpdate(Keyrings.Change change) throws IOException {
        keyrings.update(file, change);
    }

    /** The exit status of a command that covered these keys. "Every key" is a failure if a line was damaged. */
    public int statusAfter(List<String> names) {
        return names.isEmpty() && !damage.isEmpty() ? 1 : 0;
    }

    /** Makes {@code tag} free for use, by untagging its holder if that is allowed. */
    public static void freeTag(Keyring.Editor keyring, String tag, boolean retag) {
        if (!retag) {
            requireFreeTag(keyring, tag);
        }
        keyring.byTag(tag).ifPresent(holder -> keyring.put(holder.withTag("")));
    }

    public static void requireFreeTag(Keyring keyring, String tag) {
        keyring.byTag(tag).ifPresent(holder -> {
            throw new CroftException("the tag '%s' already belongs to key %s; choose another, or move it with --retag"
                    .formatted(tag, holder.hexId()));
        });
    }

    private void requireFile() throws IOException {
        if (Files.notExists(file)) {
            throw new NoSuchFileException(
                    file.toString(), null, "no such keyring; name one with -k, or start one with: key new");
        }
    }
}
