package org.undercroft.socks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.Signal;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.socks.config.Configuration;
import org.undercroft.support.Problems;

/** The {@code sockd} command: a SOCKS server that runs in the foreground until it is signalled. */
@Component
public final class SockdTool implements CommandProvider {
    private static final String DEFAULT_FILE = "/etc/sockd.conf";
    private static final Option FILE =
            Option.valued("-f --file", "FILE", "Read the configuration from FILE, not " + DEFAULT_FILE);
    private static final Option VERIFY = Option.flag("-V --verify", "Check the configuration, and exit");

    private final Network network;

    @Activate
    public SockdTool(@Reference Network network) {
        this.network = network;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("sockd", "Serve SOCKS 5 under pass and block rules")
                .options(FILE, VERIFY)
                .example("sockd -f sockd.conf")
                .example("sockd -V -f sockd.conf")
                .runs(this::run));
    }

    private int run(Invocation call) throws IOException, InterruptedException {
        if (call.values(FILE).size() > 1) {
            throw new UsageException("give -f once; there is one configuration file");
        }
        Configuration configuration = read(call);
        if (call.has(VERIFY)) {
            return 0;
        }
        BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
        call.onSignal(signals::add);
        Server server = new Server(network);
        try {
            server.configure(configuration);
            while (signals.take() == Signal.HUP) {
                reload(server, call);
            }
        } finally {
            server.stop(Listener::abort);
        }
        return 0;
    }

    private static void reload(Server server, Invocation call) {
        try {
            server.configure(read(call));
            call.warn("reloaded");
        } catch (IOException | CroftException e) {
            call.warn(Problems.describe(e) + "; the old rules stay in force");
        }
    }

    private static Configuration read(Invocation call) throws IOException {
        Configuration configuration =
                Configuration.read(call.resolve(call.value(FILE).orElse(DEFAULT_FILE)));
        configuration.warnings().forEach(call::warn);
        return configuration;
    }
}
