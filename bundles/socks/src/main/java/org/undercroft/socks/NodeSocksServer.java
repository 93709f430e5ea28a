package org.undercroft.socks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.api.net.SocksServer;
import org.undercroft.api.node.Node;
import org.undercroft.socks.config.Configuration;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** A node's SOCKS server, which serves {@code etc/sockd.conf} if there is one. */
@Component(immediate = true)
public final class NodeSocksServer implements SocksServer {
    private static final Logger LOG = LoggerFactory.getLogger("socks");

    private final Server server;
    private final Path file;

    @Activate
    public NodeSocksServer(@Reference Network network, @Reference Node node) {
        server = new Server(network);
        file = node.configuration().resolve("sockd.conf");
        if (!Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            try {
                reload().forEach(warning -> LOG.warn("{}", warning));
            } catch (IOException | CroftException e) {
                LOG.error("{}; SOCKS is off until socks:reload", Printable.of(Problems.describe(e)));
            }
        }
    }

    @Override
    public synchronized List<String> reload() throws IOException {
        Configuration configuration = Configuration.read(file);
        server.configure(configuration);
        return configuration.warnings();
    }

    /** Stops accepting. Established relays belong to the network bundle and carry on. */
    @Deactivate
    void stop() {
        server.stop(Listener::release);
    }
}
