package org.undercroft.socks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.AuthMethod;
import org.undercroft.api.auth.TcpWrappers;
import org.undercroft.api.net.Names;
import org.undercroft.api.net.Network;
import org.undercroft.socks.config.Services;

/** The methods, accounts and libwrap that other bundles provide just now. The server stays up as they come and go. */
@Component(service = InstalledServices.class)
public final class InstalledServices implements Services {
    private final Network network;
    private final Map<String, AuthMethod> methods = new ConcurrentHashMap<>();
    private final List<Map.Entry<String, AuthMethod>> offered = new ArrayList<>();
    private volatile Runnable onArrival = () -> {};

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Accounts accounts;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable TcpWrappers wrappers;

    @Activate
    public InstalledServices(@Reference Network network) {
        this.network = network;
    }

    /** Of several methods with one name, the latest is used. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC, target = "(name=*)")
    void addMethod(AuthMethod method, Map<String, Object> properties) {
        String name = String.valueOf(properties.get("name"));
        synchronized (offered) {
            offered.add(Map.entry(name, method));
            methods.put(name, method);
        }
        onArrival.run();
    }

    void removeMethod(AuthMethod method, Map<String, Object> properties) {
        String name = String.valueOf(properties.get("name"));
        synchronized (offered) {
            offered.remove(Map.entry(name, method));
            offered.reversed().stream()
                    .filter(other -> other.getKey().equals(name))
                    .findFirst()
                    .ifPresentOrElse(other -> methods.put(name, other.getValue()), () -> methods.remove(name));
        }
    }

    /** Runs {@code action} whenever a method is installed, in place of any earlier one. */
    void whenMethodArrives(Runnable action) {
        onArrival = action;
    }

    @Override
    public Names names() {
        return network.names();
    }

    @Override
    public Map<String, AuthMethod> methods() {
        return methods;
    }

    @Override
    public Accounts accounts() {
        return required(accounts);
    }

    @Override
    public TcpWrappers wrappers() {
        return required(wrappers);
    }

    private static <T> T required(@Nullable T service) {
        if (service == null) {
            throw new CroftException("the auth bundle is not running; start it");
        }
        return service;
    }
}
