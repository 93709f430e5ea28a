package org.undercroft.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program to run as a user would, with no terminal. */
public final class Program {
    /**
     * Most of a short-lived node's processor time would go on optimising code for traffic that never comes.
     */
    private static final String BRIEF_RUN = "-Dundercroft.warmup.disabled=true -XX:Tier4InvocationThreshold=100000"
            + " -XX:Tier4MinInvocationThreshold=12000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=400000";

    private final ProcessBuilder builder;
    private byte[] input = new byte[0];

    private Program(List<String> words) {
        builder = new ProcessBuilder(words);
        builder.environment().keySet().removeIf(name -> name.startsWith("CROFT_"));
        builder.environment().put("CROFT_JAVA_OPTIONS", BRIEF_RUN);
    }

    public static Program of(String... words) {
        return new Program(new ArrayList<>(List.of(words)));
    }

    /** {@code croft WORDS}, run in {@code folder}, with its node's home in there too. */
    public static Program croft(Path folder, String... words) {
        Program program = of(words).under(Checkout.croft());
        return program.in(folder).with("CROFT_HOME", folder.resolve("home").toString());
    }

    /** Puts words in front, such as {@code ip netns exec NAME}. */
    public Program under(String... words) {
        builder.command().addAll(0, List.of(words));
        return this;
    }

    public Program in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    public Program with(String variable, String value) {
        builder.environment().put(variable, value);
        return this;
    }

    /** Leaves the JVM's options as users have them, where tests otherwise save processor time. */
    public Program untuned() {
        builder.environment().remove("CROFT_JAVA_OPTIONS");
        return this;
    }

    public Program reading(byte[] standardInput) {
        input = standardInput.clone();
        return this;
    }

    public Program reading(String standardInput) {
        return reading(standardInput.getBytes(UTF_8));
    }

    /** Runs it to its end. */
    public Outcome run() {
        try (Running running = start()) {
            running.finishInput(input);
            return running.await();
        }
    }

    /** Runs it to its end, and fails the test unless its status is zero. */
    public Outcome succeeds() {
        Outcome outcome = run();
        if (outcome.status() != 0) {
            throw new AssertionError(builder.command() + " failed: " + outcome);
        }
        return outcome;
    }

    /** Starts it, with its standard input left open. */
    public Running start() {
        try {
            return new Running(builder.start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
