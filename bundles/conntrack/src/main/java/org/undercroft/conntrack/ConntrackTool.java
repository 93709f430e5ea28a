package org.undercroft.conntrack;

import java.util.List;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Option;
import org.undercroft.api.posix.FileWatch;
import org.undercroft.support.service.ServiceTool;

/** The command {@code conntrack}. */
@Component
public final class ConntrackTool implements CommandProvider {
    private static final Option FILE = Option.valued("-f -c --config", "FILE", "the groups (default: conntrack.conf)");

    private final FileWatch files;
    private final Trackers trackers;

    @Activate
    public ConntrackTool(@Reference FileWatch files, @Reference Trackers trackers) {
        this.files = files;
        this.trackers = trackers;
    }

    @Override
    public List<Command> commands() {
        return List.of(new ServiceTool(Tracker.NAME, FILE, "conntrack.conf")
                .command(
                        "Start and stop a TrIPE server's peers as the host moves between networks",
                        files,
                        trackers::open));
    }
}
