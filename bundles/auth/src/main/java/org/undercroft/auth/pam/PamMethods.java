package org.undercroft.auth.pam;

import static org.undercroft.api.auth.AuthMethod.NO_EXCHANGE;
import static org.undercroft.api.auth.AuthMethod.PASSWORD;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.auth.worker.Workers;

/** Offers PAM under each of its names, which differ in what they ask of a client. */
@Component(immediate = true)
public final class PamMethods {
    private static final Map<String, List<Integer>> CODES = Map.of(
            "pam.username", List.of(PASSWORD),
            "pam.address", List.of(NO_EXCHANGE),
            "pam.any", List.of(PASSWORD, NO_EXCHANGE),
            "pam", List.of(PASSWORD, NO_EXCHANGE));

    private final Workers workers;
    private final List<ServiceRegistration<AuthMethod>> services = new ArrayList<>();

    @Activate
    public PamMethods(BundleContext context, @Reference Accounts accounts) {
        workers = new Workers(PamProgram.class, Optional.empty(), accounts);
        CODES.forEach((name, codes) -> services.add(context.registerService(
                AuthMethod.class, new PamMethod(codes, workers), FrameworkUtil.asDictionary(Map.of("name", name)))));
    }

    @Deactivate
    void stop() {
        services.forEach(ServiceRegistration::unregister);
        workers.close();
    }
}
