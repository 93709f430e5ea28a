package org.undercroft.launcher.framework;

import org.osgi.framework.BundleException;

/** A component waits for a service that no bundle offers. One may yet arrive. */
public final class MissingService extends BundleException {
    private final String filter;

    /** {@code target} is a filter on the service's properties, or empty. */
    MissingService(String component, String type, String target) {
        super("component %s needs the service %s%s, which is not available".formatted(component, type, target));
        filter = "(&(objectClass=%s)%s)".formatted(type, target);
    }

    /** What the service would match. */
    public String filter() {
        return filter;
    }
}
