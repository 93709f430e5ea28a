package org.undercroft.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** A started program. Closing it kills the program and its descendants. */
public final class Running implements AutoCloseable {
    private final Process process;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final List<Thread> collectors;

    Running(Process process) {
        this.process = process;
        collectors = List.of(copy(process.getInputStream(), out), copy(process.getErrorStream(), err));
    }

    public Process process() {
        return process;
    }

    /** Standard output so far. */
    public String out() {
        return out.toString(UTF_8);
    }

    /** Standard error so far. */
    public String err() {
        return err.toString(UTF_8);
    }

    /** Waits until either stream has shown {@code text}. */
    public Running awaitText(String text) {
        Eventually.holds(() -> "'" + text + "' in:\n" + out() + err(), () -> {
            boolean ended = collectors.stream().noneMatch(Thread::isAlive);
            boolean seen = out().contains(text) || err().contains(text);
            if (ended && !seen) {
                throw new IllegalStateException("the program ended");
            }
            return seen;
        });
        return this;
    }

    /** Sends a signal, named as for {@code kill -s}. */
    public void signal(String name) {
        Program.of("sh", "-c", "kill -s " + name + " " + process.pid()).succeeds();
    }

    /** Waits for the end of the program and of its output. */
    public Outcome await() {
        try {
            if (!process.waitFor(Eventually.PATIENCE)) {
                throw new AssertionError("still running:\n" + out() + err());
            }
            for (Thread collector : collectors) {
                collector.join(Eventually.PATIENCE);
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return new Outcome(process.exitValue(), out.toByteArray(), err());
    }

    void finishInput(byte[] input) {
        copy(new ByteArrayInputStream(input), process.getOutputStream());
    }

    private static Thread copy(InputStream from, OutputStream to) {
        return Thread.ofPlatform().daemon().start(() -> {
            try (to) {
                from.transferTo(to);
            } catch (IOException _) {
                // The program closed its end, which its status and output will explain.
            }
        });
    }

    @Override
    public void close() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }
}
