package org.undercroft.launcher.framework;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.support.Printable;

/** Keeps the framework in step with the jars in a folder. */
public final class Deployer implements AutoCloseable {
    /** A jar is deployed once two successive looks find it the same. */
    private static final Duration INTERVAL = Duration.ofMillis(150);

    private static final Logger LOG = LoggerFactory.getLogger(Deployer.class);

    /** What tells one version of a file from another. */
    private record Stamp(
            long size, FileTime modified, @Nullable Object inode) {}

    private final Container container;
    private final Path folder;
    private final boolean reports;
    private final Deployments deployments;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Map<Path, Stamp> handled = new HashMap<>();
    private final Set<Path> unresolved = new TreeSet<>();
    private Map<Path, Stamp> lastLook;
    private long lastBundleChange;

    private Deployer(Container container, Path folder, boolean reports) {
        this.container = container;
        this.folder = folder;
        this.reports = reports;
        this.deployments = new Deployments(container);
        this.lastLook = look();
    }

    /** Deploys what is there now, and then follows changes until closed. */
    public static Deployer watch(Container container, Path folder) {
        Deployer deployer = new Deployer(container, folder, true);
        deployer.synchronise();
        Thread.ofPlatform().name("deployer").daemon().start(deployer::follow);
        return deployer;
    }

    /** Deploys what is there now, saying nothing of jars that do not fit: they may be meant for other features. */
    public static void deployOnce(Container container, Path folder) {
        new Deployer(container, folder, false).synchronise();
    }

    /** Empty if the folder is absent or unreadable. */
    public static List<Path> jarsIn(Path folder) {
        String[] names = folder.toFile().list((_, name) -> name.endsWith(".jar") && !name.startsWith("."));
        return names == null
                ? List.of()
                : Arrays.stream(names).map(folder::resolve).toList();
    }

    private void follow() {
        try {
            while (!closed.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
                synchronise();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void synchronise() {
        Map<Path, Stamp> now = look();
        synchronized (container) {
            if (closed.getCount() == 0) {
                return;
            }
            for (Path file : List.copyOf(handled.keySet())) {
                if (!now.containsKey(file) && !lastLook.containsKey(file)) {
                    withdraw(file);
                }
            }
            forgetLapsed();
            now.forEach((file, stamp) -> {
                if (stamp.equals(lastLook.get(file)) && !stamp.equals(handled.put(file, stamp))) {
                    unresolved.remove(file);
                    deploy(file);
                }
            });
            // What an unresolved jar lacked may have arrived, from a feature or from another jar.
            while (!unresolved.isEmpty() && bundlesChanged()) {
                List.copyOf(unresolved).forEach(this::deploy);
            }
        }
        lastLook = now;
    }

    private void forgetLapsed() {
        try {
            deployments.lapsed().forEach(handled::remove);
        } catch (BundleException | RuntimeException e) {
            LOG.error("a deployed bundle was not removed cleanly: {}", Printable.of(BundleProblems.describe(e)));
        }
    }

    private boolean bundlesChanged() {
        long before = lastBundleChange;
        lastBundleChange = Arrays.stream(container.context().getBundles())
                .mapToLong(bundle -> bundle.getBundleId() + bundle.getVersion().hashCode())
                .sum();
        return before != lastBundleChange;
    }

    private void deploy(Path file) {
        try {
            Bundle bundle = deployments.deploy(file);
            unresolved.remove(file);
            if (reports) {
                LOG.info(
                        "{}: deployed {} {}",
                        nameOf(file),
                        Printable.of(bundle.getSymbolicName()),
                        bundle.getVersion());
            }
        } catch (IOException | BundleException | RuntimeException e) {
            boolean lacksOthers =
                    e instanceof BundleException failure && failure.getType() == BundleException.RESOLVE_ERROR;
            boolean isNews = !lacksOthers || unresolved.add(file);
            if (!lacksOthers) {
                unresolved.remove(file);
            }
            if (isNews && reports) {
                LOG.error("{}: not deployed: {}", nameOf(file), Printable.of(BundleProblems.describe(e)));
            }
        }
    }

    private void withdraw(Path file) {
        handled.remove(file);
        unresolved.remove(file);
        try {
            deployments.withdraw(file).ifPresent(result -> LOG.info("{}: {}", nameOf(file), Printable.of(result)));
        } catch (IOException | BundleException | RuntimeException e) {
            LOG.error("{}: not removed cleanly: {}", nameOf(file), Printable.of(BundleProblems.describe(e)));
        }
    }

    private Map<Path, Stamp> look() {
        Map<Path, Stamp> found = new TreeMap<>();
        for (Path file : jarsIn(folder)) {
            try {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                if (attributes.isRegularFile()) {
                    found.put(file, new Stamp(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey()));
                }
            } catch (IOException _) {
                // It went between the listing and the look, and so counts as absent.
            }
        }
        return found;
    }

    private static String nameOf(Path file) {
        return Printable.of("deploy/" + file.getFileName());
    }

    @Override
    public void close() {
        synchronized (container) {
            closed.countDown();
        }
    }
}
