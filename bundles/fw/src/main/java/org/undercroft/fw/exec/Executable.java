package org.undercroft.fw.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Surroundings;
import org.undercroft.api.forward.Target;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Descriptors;
import org.undercroft.fw.os.Fds;
import org.undercroft.fw.os.Spawn;
import org.undercroft.support.Problems;

/** A program that is run for each connection. Each run has one thread that waits for it, and one for its errors. */
record Executable(String name, Launch launch, boolean logging, Surroundings surroundings)
        implements Source.Transient, Target {
    private static final int LONGEST_LINE = 1024;

    /** How long the news of an exit waits for the last error output, which a grandchild may be holding open. */
    private static final Duration LAST_WORDS = Duration.ofMillis(500);

    @Override
    public void connect(Connection client, Consumer<Connection> connected, Consumer<String> failed) {
        client.dial().open(this::open, connected, failure -> failed.accept(failure.reason()));
    }

    @Override
    public Descriptors open() throws IOException {
        List<Fds.Pipe> pipes = new ArrayList<>();
        try {
            while (pipes.size() < 3) {
                pipes.add(Fds.pipe());
            }
            Fds.Pipe input = pipes.get(0);
            Fds.Pipe output = pipes.get(1);
            Fds.Pipe errors = pipes.get(2);
            start(input.reading(), output.writing(), errors);
            Fds.close(input.reading(), output.writing(), errors.writing());
            return new Descriptors(output.reading(), input.writing());
        } catch (IOException e) {
            pipes.forEach(pipe -> Fds.close(pipe.reading(), pipe.writing()));
            throw e;
        }
    }

    private void start(int input, int output, Fds.Pipe errors) throws IOException {
        CompletableFuture<Integer> started = new CompletableFuture<>();
        Runnable release = surroundings.hold();
        Thread.ofPlatform().name("fw-exec").daemon().start(() -> {
            try {
                int pid = launch.start(input, output, errors.writing());
                started.complete(pid);
                attend(pid, errors.reading());
            } catch (IOException | RuntimeException e) {
                started.completeExceptionally(e);
            } finally {
                release.run();
            }
        });
        try {
            started.join();
        } catch (CompletionException e) {
            throw new IOException(Problems.describe(Objects.requireNonNullElse(e.getCause(), e)), e);
        }
    }

    private void attend(int pid, int errors) {
        String who = name + ": pid " + pid;
        if (logging) {
            surroundings.info(who + " started");
        }
        Thread reader = Thread.ofPlatform().name("fw-exec-errors").daemon().start(() -> logErrors(who, errors));
        try {
            int status = Spawn.await(pid);
            reader.join(LAST_WORDS);
            if (logging) {
                surroundings.info(
                        who + (status < 0 ? " was killed by signal " + -status : " exited with status " + status));
            }
        } catch (IOException | InterruptedException e) {
            surroundings.warn(who + " ended in a way that is not known: " + Problems.describe(e));
        }
    }

    private void logErrors(String who, int errors) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (byte[] bytes = Fds.read(errors, LONGEST_LINE);
                    bytes.length > 0;
                    bytes = Fds.read(errors, LONGEST_LINE)) {
                for (byte b : bytes) {
                    if (b == '\n' || line.size() == LONGEST_LINE) {
                        logLine(who, line);
                    }
                    if (b != '\n') {
                        line.write(b);
                    }
                }
            }
            logLine(who, line);
        } catch (IOException e) {
            surroundings.warn(who + ": cannot read its errors: " + Problems.describe(e));
        } finally {
            Fds.close(errors);
        }
    }

    private void logLine(String who, ByteArrayOutputStream line) {
        if (line.size() > 0) {
            surroundings.info(who + ": " + line.toString(UTF_8));
            line.reset();
        }
    }
}
