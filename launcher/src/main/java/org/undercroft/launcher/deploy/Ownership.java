package org.undercroft.launcher.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.undercroft.support.Problems;

/** Decides whether anyone but this process's user and root could change a file, or what its name leads to. */
final class Ownership {
    private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
    private static final int WRITABLE_BY_ALL = 0b000_000_010;
    private static final int SEARCHABLE_BY_OTHERS = 0b000_001_001;
    private static final int STICKY = 1 << 9;

    private final Set<Object> trusted;

    /** {@code own} is a file that this process made. */
    Ownership(Path own) throws IOException {
        // In a user namespace root has another number, but still owns the root folder.
        trusted = Set.copyOf(
                List.of(0, Files.getAttribute(own, "unix:uid"), Files.getAttribute(Path.of("/"), "unix:uid")));
    }

    /** What is wrong with {@code file}, or with a folder or link on the way to it. */
    Optional<String> fault(Path file) {
        try {
            Path _ = file.toRealPath(); // Fails on a loop of links.
            follow(file.toAbsolutePath(), false);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(Problems.describe(e));
        }
    }

    void check(Path file) throws Untrusted {
        Optional<String> fault = fault(file);
        if (fault.isPresent()) {
            throw new Untrusted(fault.get());
        }
    }

    /** Returns the real path. In a sticky folder {@code above} ours, such as /tmp, others can add names, but cannot touch ours. */
    private Path follow(Path path, boolean above) throws IOException {
        Path parent = path.getParent();
        Path real = parent == null
                ? path
                : follow(parent, true).resolve(path.getFileName()).normalize();
        Map<String, Object> facts =
                Files.readAttributes(real, "unix:uid,mode,isSymbolicLink", LinkOption.NOFOLLOW_LINKS);
        if (!trusted.contains(facts.get("uid")) && othersCanReach(real)) {
            throw new Untrusted("%s belongs to another user, %s; give it to root or to the user who runs croft"
                    .formatted(real, Files.getOwner(real, LinkOption.NOFOLLOW_LINKS)));
        }
        if (Objects.equals(facts.get("isSymbolicLink"), true)) {
            return follow(real.resolveSibling(Files.readSymbolicLink(real)), above);
        }
        int mode = (int) Objects.requireNonNull(facts.get("mode"));
        boolean exposed = above ? (mode & STICKY) == 0 && othersCanReach(real) : !isUmaskLeftover(real, mode);
        if ((mode & WRITABLE_BY_OTHERS) != 0 && exposed) {
            throw new Untrusted("others can write to %s; mend that with: chmod go-w".formatted(real));
        }
        return real;
    }

    /** A file that umask 002 left writable by its group, where the group cannot get at it. */
    private static boolean isUmaskLeftover(Path real, int mode) throws IOException {
        return Files.isRegularFile(real) && (mode & WRITABLE_BY_ALL) == 0 && !othersCanReach(real);
    }

    /**
     * Not if a folder above shuts them out, unless a hard link may lead round it. Those folders have been checked already.
     * An ACL can grant no more than the group's bits show.
     */
    private static boolean othersCanReach(Path real) throws IOException {
        if (Files.isRegularFile(real, LinkOption.NOFOLLOW_LINKS) && (int) Files.getAttribute(real, "unix:nlink") > 1) {
            return true;
        }
        for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
            if (((int) Files.getAttribute(folder, "unix:mode") & SEARCHABLE_BY_OTHERS) == 0) {
                return false;
            }
        }
        return true;
    }
}
