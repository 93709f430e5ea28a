package org.undercroft.tripe.cli;

import java.util.stream.Stream;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleListener;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.pubkey.GroupFamily;

/** Says when a bundle that has algorithms has started, since it may be a new version of one that the server uses. */
record AlgorithmWatch(Runnable arrived) implements BundleListener {
    @Override
    public void bundleChanged(BundleEvent event) {
        if (event.getType() != BundleEvent.STARTED) {
            return;
        }
        try {
            ServiceReference<?>[] services = event.getBundle().getRegisteredServices();
            if (services != null && Stream.of(services).anyMatch(AlgorithmWatch::isAlgorithm)) {
                arrived.run();
            }
        } catch (IllegalStateException _) {
            // The bundle has been uninstalled already.
        }
    }

    private static boolean isAlgorithm(ServiceReference<?> service) {
        return Stream.of((String[]) service.getProperty(Constants.OBJECTCLASS))
                .anyMatch(type ->
                        type.startsWith(Algorithm.class.getPackageName()) || type.equals(GroupFamily.class.getName()));
    }
}
