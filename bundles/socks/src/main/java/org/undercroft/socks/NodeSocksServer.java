package org.undercroft.socks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.net.Network;
import org.undercroft.api.net.SocksServer;
import org.undercroft.api.node.Node;
import org.undercroft.api.status.Report;
import org.undercroft.api.status.StatusSource;
import org.undercroft.socks.log.Outputs;
import org.undercroft.socks.session.Context;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** A node's SOCKS server, which serves {@code etc/sockd.conf} if there is one. */
@Component(immediate = true, property = "name=socks")
public final class NodeSocksServer implements SocksServer, CommandProvider, StatusSource {
    private static final Logger LOG = LoggerFactory.getLogger("socks");

    private final Network network;
    private final InstalledServices services;
    private final Server server;

    /** Why the file is not being served at all, if it exists. */
    private volatile @Nullable String fault;

    @Activate
    public NodeSocksServer(@Reference Network network, @Reference Node node, @Reference InstalledServices services) {
        this.network = network;
        this.services = services;
        Path file = node.configuration().resolve("sockd.conf");
        server = new Server(
                network, services, file, new Outputs(node.configuration()::resolve, System.out), Server.Options.USUAL);
        if (!Files.notExists(file, LinkOption.NOFOLLOW_LINKS) && !start()) {
            LOG.error("{}; SOCKS is off until socks:reload", fault);
            // The file may name a method whose bundle starts later than this one.
            services.whenMethodArrives(() -> {
                if (fault != null) {
                    start();
                }
            });
        }
    }

    @Override
    public List<String> reload() throws IOException {
        List<String> warnings = server.load();
        fault = null;
        return warnings;
    }

    @Override
    public List<Command> commands() {
        return Stream.concat(
                        new SocksCommands(this, network).all().stream(),
                        Stream.of(new Explanation(server::judge, services).command()))
                .toList();
    }

    @Override
    public void report(Report report) {
        report.gauge(
                "sessions", "Open sessions", network.sessions(Context.OWNER).size());
        server.report(report);
        String problem = fault;
        if (problem != null) {
            report.problem(problem);
        }
    }

    /** Stops accepting. Sessions belong to the network bundle and carry on. */
    @Deactivate
    void stop(BundleContext context) {
        services.whenMethodArrives(() -> {});
        server.retire();
        if (server.judge().isPresent()) {
            loadEveryClass(context.getBundle());
        }
    }

    /** A bundle that has been replaced can load no more classes, and its sessions may yet need any of them. */
    private static void loadEveryClass(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        int everywhere = BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE;
        for (String file : wiring.listResources("/", "*.class", everywhere)) {
            try {
                Class.forName(file.replaceFirst("\\.class$", "").replace('/', '.'), false, wiring.getClassLoader());
            } catch (ClassNotFoundException | LinkageError e) {
                LOG.warn("sessions may break when this bundle is replaced: {}", Problems.describe(e));
            }
        }
    }

    private boolean start() {
        try {
            reload().forEach(warning -> LOG.warn("{}", warning));
            return true;
        } catch (IOException | CroftException e) {
            fault = Printable.of(Problems.describe(e));
            return false;
        }
    }
}
