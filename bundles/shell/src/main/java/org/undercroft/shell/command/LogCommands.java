package org.undercroft.shell.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.UsageException;
import org.undercroft.host.Host;
import org.undercroft.host.Logging;

/** Commands that change the node's log. */
@Component
public final class LogCommands implements CommandProvider {
    private static final String LEVELS = String.join(", ", Logging.LEVELS);

    private final Logging logging;

    @Activate
    public LogCommands(@Reference Host host) {
        this.logging = host.logging();
    }

    @Override
    public List<Command> commands() {
        return List.of(
                Command.named("log:level", "List the log's levels, or set one now and after a restart")
                        .example("log:level warn")
                        .example("log:level socks debug")
                        .example("log:level socks default")
                        .operands(
                                Operand.optional("SOURCE")
                                        .completedBy(_ ->
                                                List.copyOf(logging.levels().keySet())),
                                Operand.optional("LEVEL").completedBy(_ -> Logging.LEVELS))
                        .with(Command.Trait.LISTING)
                        .runs(this::level),
                Command.named("log:output", "Show where the log goes, or send it elsewhere now and after a restart")
                        .example("log:output file /var/log/croft.log")
                        .example("log:output syslog local3")
                        .example("log:output stderr")
                        .operands(
                                Operand.optional("stderr|file|syslog")
                                        .completedBy(_ -> List.of("stderr", "file", "syslog")),
                                Operand.optional("FILE|FACILITY"),
                                Operand.optional("SOCKET"))
                        .runs(this::output),
                Command.named("log:reload", "Read etc/logging.conf again and reopen the log, as HUP does")
                        .example("log:reload")
                        .runs(_ -> {
                            logging.reload();
                            return 0;
                        }));
    }

    private int level(Invocation call) throws IOException {
        List<String> words = call.operands();
        if (words.isEmpty()) {
            call.list(logging.levels().entrySet().stream().map(LogCommands::row).toList());
            return 0;
        }
        String source = words.size() == 1 ? Logging.ALL : words.getFirst();
        String level = words.getLast().toLowerCase(Locale.ROOT);
        if (!Logging.LEVELS.contains(level) && !level.equals("default")) {
            throw new UsageException("'%s' is not a level; use %s or default".formatted(words.getLast(), LEVELS));
        }
        if (!source.matches("[\\w.$-]+")) {
            throw new UsageException("'%s' is not the name of a source, such as fw".formatted(source));
        }
        logging.level(source, level);
        return 0;
    }

    private static Map<String, String> row(Map.Entry<String, String> setting) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put("source", setting.getKey());
        row.put("level", setting.getValue());
        return row;
    }

    private int output(Invocation call) throws IOException {
        List<String> words = new ArrayList<>(call.operands());
        if (words.isEmpty()) {
            call.println(logging.output());
            return 0;
        }
        boolean endsWithPath = switch (words.getFirst() + " " + words.size()) {
            case "stderr 1", "syslog 1", "syslog 2" -> false;
            case "file 2", "syslog 3" -> true;
            default -> throw new UsageException("expected 'stderr', 'file FILE' or 'syslog [FACILITY [SOCKET]]'");
        };
        if (endsWithPath) {
            words.add(call.resolve(words.removeLast()).toString());
        }
        logging.output(String.join(" ", words));
        return 0;
    }
}
