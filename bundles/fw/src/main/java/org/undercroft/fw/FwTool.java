package org.undercroft.fw;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.Signal;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.fw.config.Parser;
import org.undercroft.fw.config.SourceOptions;
import org.undercroft.fw.config.Statement;

/** The {@code fw} command: a forwarder that runs in the foreground until it is signalled. */
@Component
public final class FwTool implements CommandProvider {
    private static final Option FILE = Option.valued("-f --file", "FILE", "Read statements from FILE");
    private static final Option QUIET = Option.flag("-q --quiet", "Log nothing");

    private final Network network;

    @Activate
    public FwTool(@Reference Network network) {
        this.network = network;
    }

    @Override
    public List<Command> commands() {
        return List.of(Command.named("fw", "Forward TCP ports")
                .options(FILE, QUIET)
                .operands(Operand.any("STATEMENT"))
                .example("fw 'from 8080 to 127.0.0.1:80'")
                .example("fw 'from 2525 { addr 127.0.0.1; conn 20 } to mail.example.org:smtp'")
                .example("fw -q -f fw.conf")
                .runs(this::run));
    }

    private int run(Invocation call) throws IOException, InterruptedException {
        List<Statement> statements = read(call);
        Logger log = call.has(QUIET) ? NOPLogger.NOP_LOGGER : LoggerFactory.getLogger("fw");

        // A signal that comes as soon as the first port is open must drain too, so it waits for the listeners.
        CompletableFuture<List<Listener>> started = new CompletableFuture<>();
        AtomicBoolean draining = new AtomicBoolean();
        call.onSignal(signal -> signalled(signal, started.join(), draining, log));
        List<Listener> listeners = List.of();
        try {
            listeners = RunningForward.startAll(network, statements, log).stream()
                    .map(RunningForward::listener)
                    .toList();
            started.complete(listeners);
            for (Listener listener : listeners) {
                listener.awaitEnd();
            }
        } finally {
            started.complete(listeners);
            listeners.forEach(Listener::abort);
        }
        if (!draining.get()) {
            throw new CroftException("the net bundle has stopped");
        }
        return 0;
    }

    private static List<Statement> read(Invocation call) throws IOException {
        Parser parser = new Parser(SourceOptions.DEFAULTS);
        for (String file : call.values(FILE)) {
            parser.read(call.resolve(file));
        }
        if (!call.operands().isEmpty()) {
            parser.read("arguments", String.join("\n", call.operands()));
        } else if (!call.has(FILE) && !call.inIsTerminal()) {
            parser.read("standard input", call.in());
        }
        List<Statement> statements = parser.statements();
        if (statements.isEmpty()) {
            throw new UsageException("nothing to forward; give a statement such as 'from 8080 to 127.0.0.1:80'");
        }
        return statements;
    }

    private static void signalled(Signal signal, List<Listener> listeners, AtomicBoolean draining, Logger log) {
        if (signal == Signal.HUP) {
            log.warn("reloading on HUP is not supported; carrying on unchanged");
        } else if (!draining.getAndSet(true)) {
            listeners.forEach(Listener::close);
            int open = listeners.stream().mapToInt(Listener::connections).sum();
            log.info(
                    open == 0
                            ? "stopped listening"
                            : "stopped listening; waiting for " + open + " open (Ctrl-C drops them)");
        } else if (signal == Signal.INT) {
            listeners.forEach(Listener::abort);
        }
    }
}
