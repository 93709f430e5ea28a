package org.undercroft.launcher.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.undercroft.launcher.PrivateFolders;
import org.undercroft.launcher.framework.BundleJar;
import org.undercroft.support.Problems;

/**
 * A copy of the last version of each jar in {@code deploy/} that started, so that a rollback outlasts the process. A copy
 * is trusted no more than any other jar.
 *
 * @param writable whether this is the home's served node, which alone keeps the copies up to date
 */
public record LastGood(Path folder, boolean writable) {
    /** The copy of {@code file}, if there is one and it differs. */
    Optional<Path> insteadOf(Path file) {
        Path copy = copyOf(file);
        try {
            return Files.mismatch(file, copy) < 0 ? Optional.empty() : Optional.of(copy);
        } catch (IOException _) {
            return Optional.of(copy).filter(Files::exists);
        }
    }

    void keep(Path file, BundleJar jar) {
        if (!writable) {
            return;
        }
        try {
            PrivateFolders.create(folder);
            mirror(Trust.signatureOf(jar.file()), Trust.signatureOf(copyOf(file)));
            mirror(jar.file(), copyOf(file));
        } catch (IOException e) {
            LoggerFactory.getLogger(Deployer.class)
                    .warn("cannot keep a copy to fall back on: {}", Problems.describe(e));
        }
    }

    /** Forgets the copies of all jars but {@code files}. */
    void retain(Collection<Path> files) {
        for (Path copy : writable ? Deployer.jarsIn(folder) : List.<Path>of()) {
            if (files.stream().noneMatch(file -> copyOf(file).equals(copy))) {
                PrivateFolders.delete(Trust.signatureOf(copy));
                PrivateFolders.delete(copy);
            }
        }
    }

    private void mirror(Path from, Path to) throws IOException {
        if (!Files.exists(from)) {
            Files.deleteIfExists(to);
        } else if (!Files.exists(to) || Files.mismatch(from, to) >= 0) {
            Path draft = Files.copy(from, folder.resolve(".draft"), StandardCopyOption.REPLACE_EXISTING);
            Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
            Files.move(draft, to, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private Path copyOf(Path file) {
        return folder.resolve(file.getFileName());
    }
}
