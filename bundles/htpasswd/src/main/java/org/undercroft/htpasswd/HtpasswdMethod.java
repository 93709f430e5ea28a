package org.undercroft.htpasswd;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.Claim;
import org.undercroft.api.auth.Decision;
import org.undercroft.api.auth.Settings;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.auth.PasswordChecks;

/** Checks passwords against a file, as it is at that moment. */
@Component(property = "name=htpasswd")
public final class HtpasswdMethod implements AuthMethod {
    private static final Logger LOG = LoggerFactory.getLogger("auth");
    private static final String FILE = "htpasswd.file";

    /** A file can change twice within one tick of its clock, so a reading this soon after a change is not kept. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    private record Stamp(@Nullable Object inode, FileTime changed, long size) {}

    private record Reading(Stamp stamp, long begun, boolean settled, PasswordFile contents) {}

    private final Accounts accounts;
    private final PasswordChecks checks = new PasswordChecks();
    private final Map<Path, Reading> readings = new ConcurrentHashMap<>();

    @Activate
    public HtpasswdMethod(@Reference Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public List<Integer> codes() {
        return List.of(PASSWORD);
    }

    @Override
    public Set<String> keywords() {
        return Set.of(FILE);
    }

    @Override
    public List<String> verify(Settings settings) {
        Path file = fileOf(settings);
        try {
            List<String> faults =
                    accounts.privileged(() -> PasswordFile.read(file)).faults();
            if (!faults.isEmpty()) {
                throw new CroftException(faults.getFirst());
            }
            return List.of();
        } catch (NoSuchFileException e) {
            return List.of(Problems.describe(e) + "; nobody can log in until socks:user add makes it");
        } catch (IOException e) {
            throw new CroftException(Problems.describe(e), e);
        }
    }

    @Override
    public Decision check(Claim claim, Settings settings) {
        String user = claim.user().orElse("");
        try {
            PasswordFile contents = current(fileOf(settings));
            Optional<StoredHash> decoy = contents.decoyFor(user);
            return decoy.isPresent()
                            && checks.passes(
                                    claim, Optional.ofNullable(contents.users().get(user)), decoy.get())
                    ? Decision.accept(user)
                    : PasswordChecks.WRONG;
        } catch (IOException e) {
            return Decision.refuse(Problems.describe(e));
        }
    }

    private PasswordFile current(Path file) throws IOException {
        Reading reading = readings.get(file);
        if (reading == null || !reading.settled() || !reading.stamp().equals(stampOf(file))) {
            reading = reread(file, System.nanoTime());
        }
        return reading.contents();
    }

    /** One at a time, and a reading begun after {@code asked} serves all who were waiting. */
    private synchronized Reading reread(Path file, long asked) throws IOException {
        Reading last = readings.get(file);
        if (last != null && last.begun() - asked > 0) {
            return last;
        }
        long begun = System.nanoTime();
        Stamp stamp = stampOf(file);
        boolean settled = Duration.between(stamp.changed().toInstant(), Instant.now())
                        .abs()
                        .compareTo(SETTLING)
                > 0;
        Reading reading = new Reading(stamp, begun, settled, accounts.privileged(() -> PasswordFile.read(file)));
        List<String> faults = reading.contents().faults();
        if (!faults.isEmpty() && (last == null || !last.stamp().equals(stamp))) {
            LOG.warn("{}", Printable.of(faults.getFirst()));
        }
        readings.put(file, reading);
        return reading;
    }

    private Stamp stampOf(Path file) throws IOException {
        BasicFileAttributes now = accounts.privileged(() -> Files.readAttributes(file, BasicFileAttributes.class));
        return new Stamp(now.fileKey(), now.lastModifiedTime(), now.size());
    }

    private static Path fileOf(Settings settings) {
        return settings.file().resolveSibling(settings.value(FILE).orElse(PasswordFile.USUAL_NAME));
    }
}
