package org.undercroft.tripe.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Keyrings;
import org.undercroft.api.node.Node;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.api.tripe.ServerStarter;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.tripe.daemon.Platform;

/** The bundle's one component. Until a server is started it holds no thread, socket or buffer. */
@Component(immediate = true)
public final class TripeCommands implements CommandProvider, ServerStarter {
    private final Servers servers;

    @Reference
    private volatile List<TunnelDriver> drivers = List.of();

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Node node;

    @Activate
    public TripeCommands(
            BundleContext context,
            @Reference Posix posix,
            @Reference Algorithms algorithms,
            @Reference Keyrings keyrings) {
        servers = new Servers(new Platform(
                posix,
                algorithms,
                keyrings,
                () -> drivers,
                context.getBundle().getVersion().toString()));
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addService(AdminService service) {
        servers.offer(service);
    }

    void removeService(AdminService service) {
        servers.withdraw(service);
    }

    @Deactivate
    void stop() {
        servers.stop();
    }

    @Override
    public void ensureRunning(Path directory, int port, @Nullable String keyTag) throws IOException {
        if (servers.running().isEmpty()) {
            servers.start(ServerOptions.usual(directory, port, keyTag)).openForBusiness();
        }
    }

    @Override
    public List<Command> commands() {
        Supplier<Optional<Node>> currentNode = () -> Optional.ofNullable(node);
        List<Command> all = new ArrayList<>(new Lifecycle(servers, currentNode).commands());
        all.addAll(new PeerCommands(servers).commands());
        all.add(new PeerTable(servers).command());
        return all;
    }
}
