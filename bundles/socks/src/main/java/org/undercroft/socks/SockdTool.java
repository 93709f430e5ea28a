package org.undercroft.socks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.undercroft.api.net.Network;
import org.undercroft.socks.config.Configuration;
import org.undercroft.socks.config.Services;
import org.undercroft.socks.log.Outputs;
import org.undercroft.support.Problems;

/** The {@code sockd} command: a SOCKS server that runs until it is signalled. */
@Component
public final class SockdTool implements CommandProvider {
    private static final String DEFAULT_FILE = "/etc/sockd.conf";
    private static final Option FILE =
            Option.valued("-f --file", "FILE", "Read the configuration from FILE, not " + DEFAULT_FILE);
    private static final Option VERIFY = Option.flag("-V --verify", "Check the configuration, and exit");
    private static final Option DAEMON = Option.flag("-D --daemon", "Go into the background once listening");
    private static final Option PID_FILE =
            Option.valued("-p --pid-file", "FILE", "Keep the server's process id in FILE while it runs");
    private static final Option DEBUG =
            Option.valued("-d --debug", "LEVEL", "Unless LEVEL is 0, log every verdict, whatever the rules ask");
    private static final Option NO_KEEP_ALIVE = Option.flag("-n --no-keepalive", "Send no TCP keep-alive probes");
    private static final Option SERVERS =
            Option.valued("-N --servers", "NUMBER", "Accepted for Dante's sake; one process uses every core");

    private final Network network;
    private final Services services;

    @Activate
    public SockdTool(@Reference Network network, @Reference InstalledServices services) {
        this.network = network;
        this.services = services;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("sockd", "Serve SOCKS 4 and 5 under rules in Dante's language")
                .options(FILE, VERIFY, DAEMON, PID_FILE, DEBUG, NO_KEEP_ALIVE, SERVERS)
                .example("sockd -f sockd.conf")
                .example("sockd -V -f sockd.conf")
                .example("sockd -D -p /run/sockd.pid")
                .runs(this::run));
    }

    private int run(Invocation call) throws IOException, InterruptedException {
        if (call.values(FILE).size() > 1) {
            throw new UsageException("give -f once; there is one configuration file");
        }
        Path file = call.resolve(call.value(FILE).orElse(DEFAULT_FILE));
        Server.Options options =
                new Server.Options(call.number(DEBUG, 0, Integer.MAX_VALUE).orElse(0) > 0, !call.has(NO_KEEP_ALIVE));
        if (call.number(SERVERS, 1, Integer.MAX_VALUE).orElse(1) > 1) {
            call.warn("-N has no effect: the server is one process, which uses every core");
        }
        if (call.has(VERIFY)) {
            Configuration.read(file, services).warnings().forEach(call::warn);
        } else if (call.has(DAEMON)) {
            return detach(call, Configuration.read(file, services).logging());
        } else {
            serve(call, new Server(network, services, file, new Outputs(call::resolve, call.out()), options));
        }
        return 0;
    }

    private static int detach(Invocation call, Configuration.Logging logging) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>();
        for (Option option : List.of(FILE, PID_FILE, DEBUG)) {
            call.value(option).ifPresent(value -> words.addAll(List.of(option.toString(), value)));
        }
        if (call.has(NO_KEEP_ALIVE)) {
            words.add(NO_KEEP_ALIVE.toString());
        }
        Set<String> logs = new HashSet<>(logging.outputs().keySet());
        if (logs.isEmpty() && call.has(DEBUG)) {
            logs.add("stderr");
        }
        logs.addAll(logging.errors().keySet());
        return Background.start(call, words, logs);
    }

    private static void serve(Invocation call, Server server) throws IOException, InterruptedException {
        BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
        call.onSignal(signals::add);
        try {
            server.load().forEach(call::warn);
            Optional<Path> pidFile = call.value(PID_FILE).map(call::resolve);
            if (pidFile.isPresent()) {
                server.privileged(() ->
                        Files.writeString(pidFile.get(), ProcessHandle.current().pid() + "\n"));
                call.<Closeable>own(() -> delete(pidFile.get(), server));
            }
            Optional<Path> token = Background.token(call);
            if (token.isPresent()) {
                delete(token.get(), server);
            }
            while (signals.take() == Signal.HUP) {
                reload(server, call);
            }
        } finally {
            server.abort();
        }
    }

    private static void delete(Path file, Server server) throws IOException {
        server.privileged(() -> Files.deleteIfExists(file));
    }

    private static void reload(Server server, Invocation call) {
        try {
            server.load().forEach(call::warn);
            call.warn("reloaded");
        } catch (IOException | CroftException e) {
            call.warn(Problems.describe(e) + "; the old rules stay in force");
        }
    }
}
