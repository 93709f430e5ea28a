package org.undercroft.socks;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.net.SocksServer;

/** The commands that steer a node's SOCKS server. */
@Component
public final class SocksCommands implements CommandProvider {
    private final SocksServer server;

    @Activate
    public SocksCommands(@Reference SocksServer server) {
        this.server = server;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("socks:reload", "Serve etc/sockd.conf as it is now; a bad file changes nothing")
                .example("socks:reload")
                .runs(call -> {
                    server.reload().forEach(call::warn);
                    return 0;
                }));
    }
}
