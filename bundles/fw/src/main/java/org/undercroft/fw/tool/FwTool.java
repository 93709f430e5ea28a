package org.undercroft.fw.tool;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.net.Network;
import org.undercroft.api.node.Node;
import org.undercroft.fw.Kinds;
import org.undercroft.fw.os.Role;
import org.undercroft.fw.socket.PortHelper;

/** The {@code fw} command. */
@Component
public final class FwTool implements CommandProvider {
    private final Network network;
    private final Kinds kinds;

    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    volatile @Nullable Node node;

    @Activate
    public FwTool(@Reference Network network, @Reference Kinds kinds) {
        this.network = network;
        this.kinds = kinds;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("fw", "Forward ports, sockets, files and programs")
                .options(Flags.FILE, Flags.CHECK, Flags.DAEMON, Flags.PID_FILE, Flags.SYSLOG, Flags.QUIET)
                .options(Flags.USER, Flags.GROUP, Flags.GRAMMAR, Flags.OPTIONS)
                .operands(Operand.any("STATEMENT"))
                .example("fw 'from 8080 to 127.0.0.1:80'")
                .example("fw 'from 2525 { addr 127.0.0.1; conn 20 } to mail.example.org:smtp'")
                .example("fw 'from unix:/tmp/fortunes to exec [/usr/games/fortune] { user nobody }'")
                .example("fw -d -l -s nobody -p /run/fw.pid -f fw.conf")
                .runs(this::run));
    }

    private int run(Invocation call) throws IOException, InterruptedException {
        if (call.has(Flags.GRAMMAR) || call.has(Flags.OPTIONS)) {
            return explain(call);
        }
        boolean ownsProcess = node == null;
        for (Option option : List.of(Flags.DAEMON, Flags.PID_FILE, Flags.USER, Flags.GROUP)) {
            if (call.has(option) && !ownsProcess) {
                throw new UsageException(option + " concerns the whole process; run 'croft fw' from a Unix shell");
            }
        }
        Optional<Integer> parent = Role.PORT_HELPER.channel();
        if (ownsProcess && parent.isPresent()) {
            PortHelper.serve(parent.get(), call.operands());
            return 0;
        }
        if (call.has(Flags.DAEMON)
                && !call.has(Flags.CHECK)
                && Role.DAEMON.channel().isEmpty()) {
            return Background.start(call);
        }
        return new Standalone(call, network, kinds, ownsProcess).run();
    }

    private int explain(Invocation call) throws IOException {
        if (call.has(Flags.GRAMMAR)) {
            call.println(kinds.language().grammar());
        }
        if (call.has(Flags.OPTIONS)) {
            call.println(kinds.language().options());
        }
        return 0;
    }
}
