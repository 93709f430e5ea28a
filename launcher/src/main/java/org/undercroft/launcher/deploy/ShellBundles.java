package org.undercroft.launcher.deploy;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.undercroft.host.Bundles;
import org.undercroft.launcher.framework.BundleJar;
import org.undercroft.launcher.framework.BundleProblems;
import org.undercroft.launcher.framework.Container;

/** The shell's {@code install} and {@code update}. */
public final class ShellBundles implements Bundles {
    private interface Change {
        Bundle apply(BundleJar jar) throws IOException, BundleException;
    }

    private final Container container;
    private final Trust trust;

    /** Where each bundle that {@link #install} added came from. */
    private final Map<Long, URI> origins = new ConcurrentHashMap<>();

    public ShellBundles(Container container, Trust trust) {
        this.container = container;
        this.trust = trust;
    }

    @Override
    public long install(URI source) throws IOException {
        Bundle present = container.context().getBundle(source.toString());
        Bundle bundle = present != null
                ? present
                : change(source, jar -> container.installer().install(source.toString(), jar));
        origins.put(bundle.getBundleId(), source);
        return bundle.getBundleId();
    }

    @Override
    public void update(long number, Optional<URI> given) throws IOException {
        Bundle bundle = container.context().getBundle(number);
        URI source = given.orElse(origins.get(number));
        if (source != null) {
            change(source, jar -> {
                container.installer().upgrade(bundle, jar, false);
                return bundle;
            });
            return;
        }
        synchronized (container) {
            try {
                container.installer().reload(bundle);
            } catch (BundleException e) {
                throw new IOException(BundleProblems.describe(e), e);
            }
        }
    }

    private Bundle change(URI source, Change change) throws IOException {
        BundleJar jar = trust.admit(source);
        synchronized (container) {
            try {
                return change.apply(jar);
            } catch (IOException | BundleException | RuntimeException e) {
                jar.discard();
                throw new IOException(BundleProblems.describe(e), e);
            }
        }
    }

    @Override
    public void keepClasses(long number) {
        container.keepClasses(container.context().getBundle(number));
    }
}
