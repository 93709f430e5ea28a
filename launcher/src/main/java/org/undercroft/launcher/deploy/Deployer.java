package org.undercroft.launcher.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.launcher.framework.BundleJar;
import org.undercroft.launcher.framework.BundleProblems;
import org.undercroft.launcher.framework.Container;
import org.undercroft.launcher.framework.MissingService;
import org.undercroft.launcher.framework.Requirements;

/** Keeps the framework in step with the jars in a folder. While others can write to the folder, it changes nothing. */
public final class Deployer implements AutoCloseable {
    /** A jar is deployed once two successive looks find it the same. */
    private static final Duration INTERVAL = Duration.ofMillis(150);

    private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);

    private record Sighting(Stamp jar, List<?> circumstances) {}

    /**
     * Why a file is not deployed, and so what could change that besides a new version.
     *
     * @param awaited a filter for the service that it lacks
     */
    private record Refusal(String reason, boolean untrusted, boolean lacksOthers, Optional<String> awaited) {}

    private final Container container;
    private final Path folder;
    private final Trust trust;
    private final LastGood lastGood;
    private final boolean forNode;
    private final Deployments deployments;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Map<Path, Sighting> handled = new HashMap<>();
    private final Map<Path, Refusal> refused = new ConcurrentSkipListMap<>();
    private Map<Path, Sighting> lastLook;
    private long lastBundleChange;

    private Deployer(Container container, Path folder, Trust trust, LastGood lastGood, boolean forNode) {
        this.container = container;
        this.folder = folder;
        this.trust = trust;
        this.lastGood = lastGood;
        this.forNode = forNode;
        this.deployments = new Deployments(container);
        this.lastLook = look();
    }

    /** Deploys what is there now, and then follows changes until closed. */
    public static Deployer watch(Container container, Path folder, Trust trust, LastGood lastGood) {
        Deployer deployer = new Deployer(container, folder, trust, lastGood, true);
        deployer.begin();
        Thread.ofPlatform().name("deployer").daemon().start(deployer::follow);
        return deployer;
    }

    /** Deploys what is there now, saying nothing of jars that do not fit: they may be meant for other features. */
    public static void deployOnce(Container container, Path folder, Trust trust, LastGood lastGood) {
        new Deployer(container, folder, trust, lastGood, false).begin();
    }

    /** Empty if the folder is absent or unreadable. */
    public static List<Path> jarsIn(Path folder) {
        String[] names = folder.toFile().list((_, name) -> name.endsWith(".jar") && !name.startsWith("."));
        return names == null
                ? List.of()
                : Arrays.stream(names).map(folder::resolve).toList();
    }

    /** A line for each file that is refused now. */
    public List<String> problems() {
        return refused.entrySet().stream()
                .map(entry -> describe(entry.getKey(), entry.getValue()))
                .toList();
    }

    private void begin() {
        synchronized (container) {
            synchronise();
            if (!refused.containsKey(folder)) {
                lastGood.retain(lastLook.keySet());
                refused.keySet().forEach(file -> lastGood.insteadOf(file).ifPresent(copy -> fallBack(file, copy)));
                retryUnresolved();
            }
        }
    }

    private void follow() {
        try {
            while (!closed.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                synchronized (container) {
                    if (closed.getCount() > 0) {
                        synchronise();
                    }
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void synchronise() {
        Optional<String> exposure = Files.exists(folder) ? trust.ownership().fault(folder) : Optional.empty();
        Map<Path, Sighting> now = look();
        if (exposure.isPresent() && !(now.isEmpty() && handled.isEmpty())) {
            refuse(folder, new Untrusted(exposure.get()));
            return;
        }
        refused.remove(folder);
        for (Path file : List.copyOf(handled.keySet())) {
            if (!now.containsKey(file) && !lastLook.containsKey(file)) {
                withdraw(file);
                lastGood.retain(now.keySet());
            }
        }
        forgetLapsed();
        now.forEach((file, sighting) -> {
            if (sighting.equals(lastLook.get(file))) {
                consider(file, sighting);
            }
        });
        retryUnresolved();
        lastLook = now;
    }

    private void consider(Path file, Sighting sighting) {
        Sighting before = handled.put(file, sighting);
        Refusal refusal = refused.get(file);
        if (before == null || !before.jar().equals(sighting.jar())) {
            refused.remove(file);
            deploy(file);
        } else if (refusal != null && refusal.untrusted() && !before.equals(sighting)) {
            deploy(file);
        }
    }

    /** What a jar lacked may have arrived, from a feature or from another jar. */
    private void retryUnresolved() {
        while (refused.values().stream().anyMatch(Refusal::lacksOthers) && bundlesChanged()) {
            refused.forEach((file, refusal) -> {
                if (refusal.lacksOthers()) {
                    deploy(file);
                }
            });
        }
        // Not at every change, since each trial restarts the running version.
        refused.forEach((file, refusal) -> {
            if (refusal.awaited().filter(container::offers).isPresent()) {
                deploy(file);
            }
        });
    }

    private void forgetLapsed() {
        try {
            deployments.lapsed().forEach(handled::remove);
        } catch (BundleException | RuntimeException e) {
            LOG.error("a deployed bundle was not removed cleanly: {}", BundleProblems.describe(e));
        }
    }

    private boolean bundlesChanged() {
        long before = lastBundleChange;
        lastBundleChange = Arrays.stream(container.context().getBundles())
                .mapToLong(bundle -> bundle.getBundleId() + bundle.getLastModified())
                .sum();
        return before != lastBundleChange;
    }

    private void deploy(Path file) {
        try {
            BundleJar jar = trust.admit(file.toUri());
            Bundle bundle = deployments.deploy(file, jar);
            refused.remove(file);
            lastGood.keep(file, jar);
            if (forNode) {
                LOG.info("{}: deployed {} {}", nameOf(file), bundle.getSymbolicName(), bundle.getVersion());
            }
        } catch (IOException | BundleException | RuntimeException e) {
            refuse(file, e);
        }
    }

    private void fallBack(Path file, Path copy) {
        try {
            Bundle bundle = deployments.deploy(file, trust.admit(copy.toUri()));
            if (forNode) {
                LOG.warn(
                        "{}: running its last good version, {} {}",
                        nameOf(file),
                        bundle.getSymbolicName(),
                        bundle.getVersion());
            }
        } catch (IOException | BundleException | RuntimeException e) {
            if (forNode) {
                LOG.error("{}: nor is its last good version: {}", nameOf(file), BundleProblems.describe(e));
            }
        }
    }

    private void refuse(Path file, Exception cause) {
        // A service that is there already, as the old version's own may be, gives no reason to try again.
        Optional<String> awaited =
                cause.getCause() instanceof MissingService missing && !container.offers(missing.filter())
                        ? Optional.of(missing.filter())
                        : Optional.empty();
        Refusal refusal = new Refusal(
                BundleProblems.describe(cause),
                cause instanceof Untrusted,
                cause instanceof Requirements.Unmet,
                awaited);
        boolean isNews = !refusal.equals(refused.put(file, refusal));
        if (isNews && (forNode || refusal.untrusted())) {
            LOG.error("{}", describe(file, refusal));
        }
    }

    private String describe(Path file, Refusal refusal) {
        return (file.equals(folder) ? "deploy/ is refused: " : nameOf(file) + ": not deployed: ") + refusal.reason();
    }

    private void withdraw(Path file) {
        handled.remove(file);
        refused.remove(file);
        try {
            deployments.withdraw(file).ifPresent(result -> LOG.info("{}: {}", nameOf(file), result));
        } catch (IOException | BundleException | RuntimeException e) {
            LOG.error("{}: not removed cleanly: {}", nameOf(file), BundleProblems.describe(e));
        }
    }

    private Map<Path, Sighting> look() {
        Map<Path, Sighting> found = new TreeMap<>();
        for (Path file : jarsIn(folder)) {
            Stamp.of(file).ifPresent(stamp -> found.put(file, new Sighting(stamp, trust.circumstances(file))));
        }
        return found;
    }

    private static String nameOf(Path file) {
        return "deploy/" + file.getFileName();
    }

    @Override
    public void close() {
        synchronized (container) {
            closed.countDown();
        }
    }
}
