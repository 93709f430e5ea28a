package org.undercroft.launcher.framework;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * The bundles that came from jars in {@code deploy/}. A jar with the symbolic name of a built-in bundle stands in for
 * that bundle until it is withdrawn. Used under the container's monitor.
 */
final class Deployments {
    private record Deployment(Path file, Bundle bundle, BundleJar jar) {}

    private final Container container;
    private final Map<Path, Deployment> byFile = new HashMap<>();

    /** The jars that a newer one has taken over from, with their symbolic names. */
    private final Map<Path, String> superseded = new HashMap<>();

    Deployments(Container container) {
        this.container = container;
    }

    /** Installs or upgrades the bundle in {@code file}. If that fails, what ran before runs again. */
    Bundle deploy(Path file) throws IOException, BundleException {
        BundleJar jar = BundleJar.copy(file, container.context().getDataFile("").toPath());
        try {
            Deployment previous = byFile.get(file);
            if (previous != null && !previous.jar().symbolicName().equals(jar.symbolicName())) {
                throw new IOException("it held %s and now holds %s; delete it before copying in another bundle"
                        .formatted(previous.jar().symbolicName(), jar.symbolicName()));
            }
            Bundle bundle = named(jar).findFirst().orElse(null);
            bundle = bundle == null ? install(file, jar) : upgrade(bundle, jar);
            byFile.put(file, new Deployment(file, bundle, jar));
            superseded.remove(file);
            return bundle;
        } catch (IOException | BundleException e) {
            jar.discard();
            throw e;
        }
    }

    /** Undoes the deployment of {@code file}, and says what became of its bundle. Empty if it had none. */
    Optional<String> withdraw(Path file) throws IOException, BundleException {
        superseded.remove(file);
        Deployment deployment = byFile.remove(file);
        if (deployment == null) {
            return Optional.empty();
        }
        deployment.jar().discard();
        Bundle bundle = deployment.bundle();
        if (container.isBuiltIn(bundle) && bundle.getState() != Bundle.UNINSTALLED) {
            replace(bundle, null);
            return Optional.of("restored the built-in " + bundle.getSymbolicName());
        }
        Container.uninstall(bundle);
        container.refresh();
        return Optional.of("removed " + bundle.getSymbolicName());
    }

    /**
     * Forgets and returns the jars that must be deployed again: those whose successor has been withdrawn, and those
     * whose built-in bundle has since arrived with its feature.
     */
    List<Path> lapsed() throws BundleException {
        List<Path> files = new ArrayList<>(superseded.keySet());
        files.removeIf(file -> byFile.values().stream()
                .anyMatch(successor -> successor.jar().symbolicName().equals(superseded.get(file))));
        files.forEach(superseded::remove);
        for (Deployment deployment : List.copyOf(byFile.values())) {
            if (named(deployment.jar())
                    .anyMatch(other -> container.isBuiltIn(other) && !other.equals(deployment.bundle()))) {
                byFile.remove(deployment.file());
                deployment.jar().discard();
                Container.uninstall(deployment.bundle());
                files.add(deployment.file());
            }
        }
        return files;
    }

    private Stream<Bundle> named(BundleJar jar) {
        return Arrays.stream(container.context().getBundles())
                .filter(installed -> jar.symbolicName().equals(installed.getSymbolicName()));
    }

    private Bundle install(Path file, BundleJar jar) throws IOException, BundleException {
        // Felix knows bundles by location, and this file's name may still be that of a bundle that has since moved.
        String location = file.toUri() + "#" + jar.symbolicName();
        Bundle bundle = container.context().installBundle(location, jar.open());
        try {
            Container.start(bundle);
            return bundle;
        } catch (BundleException e) {
            bundle.uninstall();
            throw e;
        }
    }

    /** The newest jar takes the bundle over, so that {@code x-2.jar} may be copied in before {@code x-1.jar} goes. */
    private Bundle upgrade(Bundle bundle, BundleJar jar) throws IOException, BundleException {
        Deployment previous = byFile.values().stream()
                .filter(deployment -> deployment.bundle().equals(bundle))
                .findFirst()
                .orElse(null);
        if (bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            throw new IOException("the framework cannot be replaced while it runs");
        }
        try {
            replace(bundle, jar);
        } catch (BundleException e) {
            replace(bundle, previous == null ? null : previous.jar());
            throw e;
        }
        if (previous != null) {
            superseded.put(previous.file(), jar.symbolicName());
            byFile.remove(previous.file());
            previous.jar().discard();
        }
        return bundle;
    }

    /** Without a jar, the bundle is read again from where it was first installed. */
    private void replace(Bundle bundle, @Nullable BundleJar jar) throws IOException, BundleException {
        Container.stop(bundle);
        bundle.update(jar == null ? null : jar.open());
        container.refresh();
        Container.start(bundle);
    }
}
