package org.undercroft.support.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.posix.FileWatch;
import org.undercroft.support.Croft;

/** Runs a service as a tool, against a server's admin socket. */
public final class ServiceTool {
    private static final Option SOCKET =
            Option.valued("-a --admin-socket", "FILE", "the server's admin socket (default: tripesock)");
    private static final Option DIRECTORY =
            Option.valued("-d --directory", "DIR", "where the socket and the configuration are");
    private static final Option DAEMON = Option.flag("--daemon", "go into the background once the service is claimed");
    private static final Option DEBUG = Option.flag("--debug", "show the conversation with the server");
    private static final Option STARTUP =
            Option.flag("--startup", "the server has just started: wait up to 10 s for its socket");
    private static final Duration STARTUP_WAIT = Duration.ofSeconds(10);

    /** Set in the environment of the process that {@code --daemon} starts. */
    private static final String BACKGROUND = "CROFT_SERVICE_IN_BACKGROUND";

    private final String name;
    private final Option file;
    private final String usualFile;

    /** {@code file} is the option that names the service's file. */
    public ServiceTool(String name, Option file, String usualFile) {
        this.name = name;
        this.file = file;
        this.usualFile = usualFile;
    }

    public Command command(String summary, FileWatch files, Function<Path, FileService> factory) {
        return Command.named(name, summary)
                .example(name + " -d /etc/tripe")
                .options(SOCKET, DIRECTORY, file, DAEMON, DEBUG, STARTUP)
                .runs(call -> call.has(DAEMON) ? respawn(call) : run(call, files, factory));
    }

    private int run(Invocation call, FileWatch files, Function<Path, FileService> factory)
            throws IOException, InterruptedException {
        Path directory = call.resolve(
                call.value(DIRECTORY).or(() -> call.environment("TRIPEDIR")).orElse("."));
        Path socket = directory
                .resolve(call.value(SOCKET)
                        .or(() -> call.environment("TRIPESOCK"))
                        .orElse("tripesock"))
                .normalize();
        FileService service = call.own(factory.apply(
                directory.resolve(call.value(file).orElse(usualFile)).normalize()));
        service.file().problem().ifPresent(problem -> {
            throw new CroftException(problem);
        });
        call.<AutoCloseable>own(files.watch(service.file().path(), service::reload)::run);
        long deadline = System.nanoTime() + STARTUP_WAIT.toNanos();
        while (call.has(STARTUP) && !Files.exists(socket) && System.nanoTime() - deadline < 0) {
            Thread.sleep(Duration.ofMillis(100));
        }
        new RemoteServer(socket, call.has(DEBUG) ? call::warn : _ -> {}).provide(service, () -> announce(call));
        return 0;
    }

    private static void announce(Invocation call) {
        if (call.environment(BACKGROUND).isPresent()) {
            try {
                call.println("ready");
                call.out().flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** A JVM cannot fork, so this starts a second one in a new session, and waits for its word. */
    private int respawn(Invocation call) throws IOException, InterruptedException {
        if (call.has(DEBUG)) {
            throw new UsageException("choose one of " + DAEMON + " and " + DEBUG);
        }
        List<String> words = new ArrayList<>(List.of("setsid", Croft.command(), name));
        for (Option option : List.of(SOCKET, DIRECTORY, file)) {
            call.value(option).ifPresent(value -> words.addAll(List.of(option.toString(), value)));
        }
        if (call.has(STARTUP)) {
            words.add(STARTUP.toString());
        }
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(call.resolve(".").toFile());
        builder.environment().put(BACKGROUND, "1");
        Process child = builder.start();
        child.getOutputStream().close();
        if (child.getInputStream().read() >= 0) {
            return 0;
        }
        child.getErrorStream().transferTo(call.err());
        return Math.max(1, child.waitFor());
    }
}
