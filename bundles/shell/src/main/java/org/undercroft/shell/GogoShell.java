package org.undercroft.shell;

import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.threadio.ThreadIO;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.undercroft.host.Caller;
import org.undercroft.host.Commands;
import org.undercroft.host.Host;
import org.undercroft.host.Shell;

/** Opens sessions. */
@Component
public final class GogoShell implements Shell {
    private final Commands commands;
    private final GogoCommands gogo;
    private final @Nullable Host host;

    /** There is no {@code host} in a framework that the launcher did not start. */
    @Activate
    public GogoShell(
            BundleContext context,
            @Reference Commands commands,
            @Reference CommandProcessor processor,
            @Reference ThreadIO threadIo,
            @Reference(cardinality = ReferenceCardinality.OPTIONAL) @Nullable Host host) {
        this.commands = commands;
        this.gogo = new GogoCommands(context, processor, threadIo, host == null ? null : host.bundles());
        this.host = host;
    }

    @Override
    public Session open(Caller caller) {
        return new GogoSession(caller, new Vocabulary(commands, gogo, host));
    }
}
