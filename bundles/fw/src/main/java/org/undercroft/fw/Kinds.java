package org.undercroft.fw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.fw.config.Language;
import org.undercroft.fw.exec.ExecKind;
import org.undercroft.fw.file.FileKind;
import org.undercroft.fw.file.InheritedDescriptors;
import org.undercroft.fw.socket.InetKind;
import org.undercroft.fw.socket.PrivilegedPorts;
import org.undercroft.fw.socket.UnixKind;

/** The kinds of endpoint: it registers those that are built in, and finds all that are registered. */
@Component(service = Kinds.class, immediate = true)
public final class Kinds {
    private final BundleContext context;
    private final PrivilegedPorts privilegedPorts = new PrivilegedPorts();
    private final InheritedDescriptors inherited = new InheritedDescriptors();
    private final List<ServiceRegistration<?>> registrations = new ArrayList<>();

    @Activate
    public Kinds(BundleContext context) {
        this.context = context;
        builtIn(privilegedPorts, inherited)
                .forEach((name, kind) -> registrations.add(context.registerService(
                        EndpointKind.class, kind, FrameworkUtil.asDictionary(Map.of(EndpointKind.NAME, name)))));
    }

    public static Map<String, EndpointKind> builtIn(PrivilegedPorts privilegedPorts, InheritedDescriptors inherited) {
        return Map.of(
                "exec", new ExecKind(),
                "file", new FileKind(inherited),
                "inet", InetKind.tcp(privilegedPorts),
                "udp", InetKind.udp(),
                "unix", new UnixKind());
    }

    @Deactivate
    void stop() {
        registrations.forEach(ServiceRegistration::unregister);
    }

    /** The language as it is now. Of two kinds with one name, it has the better ranked. */
    public Language language() {
        Map<String, EndpointKind> kinds = new HashMap<>();
        try {
            for (ServiceReference<EndpointKind> service :
                    new TreeSet<>(context.getServiceReferences(EndpointKind.class, null))) {
                EndpointKind kind = context.getService(service);
                if (kind != null && service.getProperty(EndpointKind.NAME) instanceof String name) {
                    kinds.put(name, kind);
                }
            }
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("there is no filter to be invalid", e);
        }
        return new Language(kinds);
    }

    public PrivilegedPorts privilegedPorts() {
        return privilegedPorts;
    }

    public InheritedDescriptors inherited() {
        return inherited;
    }
}
