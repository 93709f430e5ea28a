package org.undercroft.algorithms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;

/**
 * The algorithms that bundles have registered as services. It asks the framework at each call, so it is never out of
 * date, needs no list of kinds, and activates only the components that somebody wants.
 */
@Component(service = Algorithms.class)
public final class AlgorithmServices extends Composer {
    private final BundleContext context;

    @Activate
    public AlgorithmServices(BundleContext context) {
        this.context = context;
    }

    /** Callers keep an algorithm as long as they like, so it is released only when its service is unregistered. */
    @Override
    <T extends Algorithm> List<T> registered(Class<T> kind, String name) {
        List<ServiceReference<?>> named = new ArrayList<>();
        for (ServiceReference<?> reference : references(kind)) {
            if (name.equals(reference.getProperty(Algorithm.NAME))) {
                named.add(reference);
            }
        }
        named.sort(Collections.reverseOrder());
        List<T> algorithms = new ArrayList<>();
        for (ServiceReference<?> reference : named) {
            Object service = context.getService(reference);
            if (kind.isInstance(service)) {
                algorithms.add(kind.cast(service));
            }
        }
        return algorithms;
    }

    @Override
    Set<String> registeredNames(Class<? extends Algorithm> kind) {
        Set<String> names = new TreeSet<>();
        for (ServiceReference<?> reference : references(kind)) {
            if (reference.getProperty(Algorithm.NAME) instanceof String name) {
                names.add(name);
            }
        }
        return names;
    }

    private List<ServiceReference<?>> references(Class<?> kind) {
        try {
            ServiceReference<?>[] references = context.getAllServiceReferences(kind.getName(), null);
            return references == null ? List.of() : Arrays.asList(references);
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("there is no filter to be invalid", e);
        }
    }
}
