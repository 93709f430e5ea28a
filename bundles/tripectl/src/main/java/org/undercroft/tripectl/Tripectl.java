package org.undercroft.tripectl;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.CommandProvider;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.support.AdminLines;
import org.undercroft.support.Croft;

/** The command {@code tripectl}. */
@Component
public final class Tripectl implements CommandProvider {
    private static final Option DIRECTORY = Option.valued("-d --directory", "DIR", "where the socket is");
    private static final Option SOCKET =
            Option.valued("-a --admin-socket", "FILE", "the admin socket (default: tripesock)");
    private static final Option WARNINGS =
            Option.flag("-w --warnings", "show the server's warnings while a command runs");
    private static final Option SPAWN =
            Option.flag("-s --spawn", "start a server, which lasts as long as this command");
    private static final Option PROGRAM =
            Option.valued("-p --spawn-path", "FILE", "the server to start (default: croft tripe)");
    private static final Option ARGUMENTS =
            Option.valued("-S --spawn-args", "ARG,ARG", "the started server's arguments");
    private static final Option LOG =
            Option.valued("-f --logfile", "FILE", "append the server's broadcasts to a file, or - to print them");
    private static final Option PID = Option.valued("-P --pidfile", "FILE", "keep this process's id in a file");
    private static final Option DAEMON = Option.flag("-D --daemon", "refused: use 'tripe -D', or a service manager");
    private static final Option SYSLOG = Option.flag("-l --syslog", "refused: pipe '-f -' into logger");

    @Override
    public List<Command> commands() {
        return List.of(Command.named("tripectl", "Give a TrIPE server one admin command, or those on standard input")
                .example("tripectl EPING bob")
                .options(DIRECTORY, SOCKET, WARNINGS, SPAWN, PROGRAM, ARGUMENTS, LOG, PID, DAEMON, SYSLOG)
                .operands(Operand.optional("COMMAND"), Operand.any("ARGUMENT"))
                .with(Command.Trait.OPTIONS_FIRST)
                .runs(Tripectl::run));
    }

    private static int run(Invocation call) throws IOException {
        check(call);
        Path directory = call.resolve(call.value(DIRECTORY)
                        .or(() -> call.environment("TRIPEDIR"))
                        .orElse("."))
                .normalize();
        Session session = call.own(open(call, directory));
        if (call.has(PID)) {
            Path file = directory.resolve(call.value(PID).orElseThrow());
            Files.writeString(file, ProcessHandle.current().pid() + "\n");
            call.<Closeable>own(() -> Files.deleteIfExists(file));
        }
        if (call.has(LOG)) {
            return log(call, session, directory);
        }
        if (call.has(WARNINGS)) {
            session.send("WATCH +w");
            answer(call, session);
        }
        return call.operands().isEmpty() ? converse(call, session) : command(call, session);
    }

    private static void check(Invocation call) {
        for (Option option : List.of(DAEMON, SYSLOG)) {
            if (call.has(option)) {
                throw new UsageException(option + " is " + option.description());
            }
        }
        if (call.has(LOG) && !call.operands().isEmpty()) {
            throw new UsageException(LOG + " collects a log, and takes no command");
        }
        if (call.operands().stream()
                .anyMatch(word -> word.chars().anyMatch(c -> c != '\t' && Character.isISOControl(c)))) {
            throw new UsageException("an admin command cannot hold a line break or other control character");
        }
    }

    private static Session open(Invocation call, Path directory) throws IOException {
        Path socket = directory.resolve(
                call.value(SOCKET).or(() -> call.environment("TRIPESOCK")).orElse("tripesock"));
        if (!call.has(SPAWN) && !call.has(PROGRAM) && !call.has(ARGUMENTS)) {
            return Session.connect(socket);
        }
        List<String> words =
                new ArrayList<>(call.value(PROGRAM).map(List::of).orElse(List.of(Croft.command(), "tripe")));
        words.addAll(List.of("-F", "-d", ".", "-a", socket.toString()));
        call.values(ARGUMENTS).forEach(list -> words.addAll(List.of(list.split(",", -1))));
        return Session.spawn(words, directory);
    }

    private static int command(Invocation call, Session session) throws IOException {
        session.send(AdminLines.join(call.operands()));
        answer(call, session);
        return 0;
    }

    /** Prints the answer to one command, waiting for it even if it runs in the background. */
    private static void answer(Invocation call, Session session) throws IOException {
        for (String line = session.receive(); line != null; line = session.receive()) {
            List<String> tokens =
                    AdminLines.split(line).filter(found -> !found.isEmpty()).orElse(List.of(""));
            boolean tagged = tokens.getFirst().startsWith("BG") && tokens.size() > 1;
            String rest = AdminLines.join(tokens.subList(tagged ? 2 : 1, tokens.size()));
            switch (tokens.getFirst()) {
                case "INFO", "BGINFO" -> {
                    call.println(rest);
                    call.out().flush();
                }
                case "OK", "BGOK" -> {
                    return;
                }
                case "FAIL", "BGFAIL" -> throw new CroftException(rest);
                case "WARN" -> call.warn("warning: " + rest);
                default -> {}
            }
        }
        throw new IOException("the server closed the connection before it had answered");
    }

    private static int converse(Invocation call, Session session) throws IOException {
        Thread relay = session.relay(call.in());
        call.<Closeable>own(relay::interrupt);
        for (String line = session.receive(); line != null; line = session.receive()) {
            call.println(line);
            call.out().flush();
        }
        return 0;
    }

    /** The file is opened for each line, so that it can be rotated at any time. */
    private static int log(Invocation call, Session session, Path directory) throws IOException {
        String name = call.value(LOG).orElseThrow();
        session.send("WATCH +A");
        answer(call, session);
        for (String line = session.receive(); line != null; line = session.receive()) {
            String entry = Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line;
            if (name.equals("-")) {
                call.println(entry);
                call.out().flush();
            } else {
                Files.writeString(
                        directory.resolve(name), entry + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        }
        return 0;
    }
}
