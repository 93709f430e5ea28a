package org.undercroft.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.connect.peers.Hook;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** Runs one peer's programs. Values reach them as arguments and variables; no shell is involved. */
final class Hooks {
    private static final Logger LOG = LoggerFactory.getLogger(Connector.NAME);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int LONGEST_LINE = 1024;
    private static final int MAX_LINES = 100;

    /** Takes a line of a program's output. */
    interface Reader {
        void accept(String line) throws IOException, InterruptedException;
    }

    private final Surroundings surroundings;
    private final Plan plan;
    private final Map<String, String> environment;

    /** The peer must be in the server. */
    Hooks(Surroundings surroundings, Plan plan) throws IOException, InterruptedException {
        this.surroundings = surroundings;
        this.plan = plan;
        environment = new HashMap<>(plan.environment());
        environment.put(
                "TRIPESOCK", surroundings.server().socket().toAbsolutePath().toString());
        surroundings.server().call("ALGS", plan.peer().name()).stream()
                .flatMap(List::stream)
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> environment.put(variable("A_", pair[0]), pair[1]));
    }

    static String variable(String prefix, String key) {
        return prefix + key.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
    }

    /** Runs the hook, if the peer has it, with more arguments. A failure is a warning. */
    void run(Hook hook, List<String> arguments) throws InterruptedException {
        run(hook, arguments, line -> log(hook, line));
    }

    /** Like {@link #run(Hook, List)}, but the first line of standard output goes to {@code firstLine}. */
    void run(Hook hook, List<String> arguments, Reader firstLine) throws InterruptedException {
        List<String> words = plan.hooks().get(hook);
        if (words == null) {
            return;
        }
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(words.stream(), arguments.stream()).toList())
                .directory(surroundings.folder().toFile());
        builder.environment().remove("CROFT_PASSPHRASE");
        builder.environment().putAll(environment);
        try {
            supervise(hook, builder.start(), firstLine);
        } catch (IOException e) {
            fail(hook, Problems.describe(e));
        }
    }

    private void supervise(Hook hook, Process process, Reader firstLine) throws IOException, InterruptedException {
        try {
            process.getOutputStream().close();
            Thread.ofPlatform().daemon().start(() -> read(hook, process.getInputStream(), firstLine));
            Thread.ofPlatform().daemon().start(() -> read(hook, process.getErrorStream(), line -> log(hook, line)));
            if (!process.waitFor(PATIENCE)) {
                fail(hook, "still running after " + PATIENCE.toSeconds() + " s");
            } else if (process.exitValue() != 0) {
                fail(hook, "exit status " + process.exitValue());
            }
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> descendants = process.descendants().toList();
                process.destroyForcibly();
                descendants.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    private void read(Hook hook, InputStream in, Reader firstLine) {
        try (in) {
            Reader reader = firstLine;
            for (int count = 0; count < MAX_LINES; count++) {
                Optional<String> line = readLine(in);
                if (line.isEmpty()) {
                    return;
                }
                reader.accept(line.get());
                reader = later -> log(hook, later);
            }
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException | InterruptedException | CroftException e) {
            log(hook, "cannot use its output: " + Problems.describe(e));
        }
    }

    private static Optional<String> readLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = in.read();
        for (; next >= 0 && next != '\n' && line.size() < LONGEST_LINE; next = in.read()) {
            line.write(next);
        }
        return next < 0 && line.size() == 0
                ? Optional.empty()
                : Optional.of(line.toString(UTF_8).strip());
    }

    private void log(Hook hook, String line) {
        LOG.info("{} of {}: {}", hook.key(), Printable.of(plan.peer().name()), Printable.of(line));
    }

    private void fail(Hook hook, String cause) {
        surroundings.announcer().warn("hook-failed", plan.peer().name(), hook.key(), cause);
    }
}
