package org.undercroft.support;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.undercroft.api.crypto.Algorithm;

/** A bundle's algorithms, offered as services until this is closed. */
public final class Registrations implements AutoCloseable {
    private final List<ServiceRegistration<?>> services = new ArrayList<>();

    /** Registers each algorithm, with its name, under every kind of {@link Algorithm} that it implements. */
    public Registrations(BundleContext context, List<? extends Algorithm> algorithms) {
        for (Algorithm algorithm : algorithms) {
            Set<String> kinds = new LinkedHashSet<>();
            collectKinds(algorithm.getClass(), kinds);
            services.add(context.registerService(
                    kinds.toArray(new String[0]),
                    algorithm,
                    FrameworkUtil.asDictionary(Map.of(Algorithm.NAME, algorithm.name()))));
        }
    }

    private static void collectKinds(@Nullable Class<?> type, Set<String> kinds) {
        if (type == null || type == Algorithm.class || !Algorithm.class.isAssignableFrom(type)) {
            return;
        }
        if (type.isInterface()) {
            kinds.add(type.getName());
        }
        for (Class<?> above : type.getInterfaces()) {
            collectKinds(above, kinds);
        }
        collectKinds(type.getSuperclass(), kinds);
    }

    @Override
    public void close() {
        for (ServiceRegistration<?> service : services) {
            service.unregister();
        }
        services.clear();
    }
}
