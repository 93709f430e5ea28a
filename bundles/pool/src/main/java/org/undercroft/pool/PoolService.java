package org.undercroft.pool;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceFactory;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.pool.Pools;

/** Gives each bundle its own {@link Pools}, and lists them all. One component, because every tool has to start it. */
@Component(immediate = true, service = CommandProvider.class)
public final class PoolService implements CommandProvider, ServiceFactory<Pools> {
    private final List<BundlePools> users = new CopyOnWriteArrayList<>();
    private final boolean checkAll;
    private final ServiceRegistration<Pools> registration;

    @Activate
    public PoolService(BundleContext context) {
        checkAll = Boolean.parseBoolean(context.getProperty("undercroft.pool.checked"));
        registration = context.registerService(Pools.class, this, null);
    }

    @Deactivate
    void stop() {
        registration.unregister();
    }

    @Override
    public Pools getService(Bundle user, ServiceRegistration<Pools> unused) {
        String name = Objects.requireNonNullElse(user.getSymbolicName(), Long.toString(user.getBundleId()));
        BundlePools pools = new BundlePools(name, checkAll);
        users.add(pools);
        return pools;
    }

    @Override
    public void ungetService(Bundle user, ServiceRegistration<Pools> unused, Pools service) {
        BundlePools pools = (BundlePools) service;
        users.remove(pools);
        pools.close();
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("pool:list", "List the live pools and their use")
                .with(Command.Trait.LISTING)
                .example("pool:list --json")
                .runs(this::list));
    }

    private int list(Invocation call) throws IOException {
        call.list(users.stream().flatMap(user -> user.rows().stream()).toList());
        return 0;
    }
}
