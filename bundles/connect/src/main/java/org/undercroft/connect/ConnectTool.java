package org.undercroft.connect;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Option;
import org.undercroft.api.posix.FileWatch;
import org.undercroft.api.posix.HostNetwork;
import org.undercroft.support.service.ServiceTool;

/** The command {@code connect}. */
@Component
public final class ConnectTool implements CommandProvider {
    private static final Option FILE = Option.valued("-p --peerdb", "FILE", "the peers (default: peers.in)");

    private final FileWatch files;
    private final HostNetwork network;

    @Activate
    public ConnectTool(@Reference FileWatch files, @Reference HostNetwork network) {
        this.files = files;
        this.network = network;
    }

    @Override
    public List<Command> commands() {
        return List.of(new ServiceTool(Connector.NAME, FILE, "peers.in")
                .command(
                        "Provide the connect service to a TrIPE server, through its admin socket",
                        files,
                        file -> new Connector(file, network::lookUp, _ -> {})));
    }
}
