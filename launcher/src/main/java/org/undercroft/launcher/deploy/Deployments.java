package org.undercroft.launcher.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.undercroft.launcher.framework.BundleJar;
import org.undercroft.launcher.framework.Container;

/**
 * The bundles that came from jars in {@code deploy/}. A jar with the symbolic name of a built-in bundle stands in for
 * that bundle until it is withdrawn. Used under the container's monitor.
 */
final class Deployments {
    private record Deployment(Path file, Bundle bundle, String name) {}

    private final Container container;
    private final Map<Path, Deployment> byFile = new HashMap<>();

    /** The jars that a newer one has taken over from, with their symbolic names. */
    private final Map<Path, String> superseded = new HashMap<>();

    Deployments(Container container) {
        this.container = container;
    }

    /** Installs or upgrades the bundle of {@code file}. If that fails, what ran before runs again. */
    Bundle deploy(Path file, BundleJar jar) throws IOException, BundleException {
        String name = jar.symbolicName();
        try {
            Deployment previous = byFile.get(file);
            if (previous != null && !previous.name().equals(name)) {
                throw new IOException("it held %s and now holds %s; delete it before copying in another bundle"
                        .formatted(previous.name(), name));
            }
            Bundle bundle = named(name).findFirst().orElse(null);
            if (bundle == null) {
                // Felix knows bundles by location, and this file's name may still be that of a bundle that has moved.
                bundle = container.installer().add(file.toUri() + "#" + name, jar);
            } else {
                container.installer().upgrade(bundle, jar, true);
                supersede(name);
            }
            byFile.put(file, new Deployment(file, bundle, name));
            superseded.remove(file);
            return bundle;
        } catch (IOException | BundleException | RuntimeException e) {
            jar.discard();
            throw e;
        }
    }

    /** The newest jar takes the bundle over, so that {@code x-2.jar} may be copied in before {@code x-1.jar} goes. */
    private void supersede(String name) {
        for (Deployment previous : List.copyOf(byFile.values())) {
            if (previous.name().equals(name)) {
                superseded.put(previous.file(), name);
                byFile.remove(previous.file());
            }
        }
    }

    /** Undoes the deployment of {@code file}, and says what became of its bundle. Empty if it had none. */
    Optional<String> withdraw(Path file) throws IOException, BundleException {
        superseded.remove(file);
        Deployment deployment = byFile.remove(file);
        if (deployment == null) {
            return Optional.empty();
        }
        boolean remains = container.installer().withdraw(deployment.bundle());
        return Optional.of((remains ? "restored the built-in " : "removed ") + deployment.name());
    }

    /**
     * Forgets and returns the jars that must be deployed again: those whose successor has been withdrawn, and those
     * whose built-in bundle has since arrived with its feature.
     */
    List<Path> lapsed() throws BundleException {
        List<Path> files = new ArrayList<>(superseded.keySet());
        files.removeIf(file ->
                byFile.values().stream().anyMatch(successor -> successor.name().equals(superseded.get(file))));
        files.forEach(superseded::remove);
        for (Deployment deployment : List.copyOf(byFile.values())) {
            if (named(deployment.name())
                    .anyMatch(other -> container.builtInJar(other).isPresent() && !other.equals(deployment.bundle()))) {
                byFile.remove(deployment.file());
                container.uninstall(deployment.bundle());
                files.add(deployment.file());
            }
        }
        return files;
    }

    private Stream<Bundle> named(String name) {
        return Arrays.stream(container.context().getBundles())
                .filter(installed -> name.equals(installed.getSymbolicName()));
    }
}
