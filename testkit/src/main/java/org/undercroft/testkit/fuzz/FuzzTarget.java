package org.undercroft.testkit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.undercroft.testkit.Checkout;

/**
 * What must hold of a parser for every input. {@code fuzz/run} searches for an input that breaks it, and as a test it
 * replays those kept in {@code fuzz/inputs}. A target resolves no name, opens no socket and runs no program.
 */
public abstract class FuzzTarget {
    /** Processor time, which a busy machine does not stretch. */
    private static final Duration MOST_WORK = Duration.ofSeconds(5);

    /** Anything that this throws is a fault. */
    protected abstract void examine(byte[] input) throws Exception;

    final void run(byte[] input) throws Exception {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        examine(input);
        long work = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        if (work > MOST_WORK.toNanos()) {
            throw new AssertionError(input.length + " bytes took " + Duration.ofNanos(work));
        }
    }

    /** The inputs of {@code TripeAdminFuzzTest} are in the folder {@code tripe-admin}. */
    @TestFactory
    final List<DynamicTest> keptInputs() throws IOException {
        String name = getClass().getSimpleName().replace("FuzzTest", "").replaceAll("(?<=.)(?=[A-Z])", "-");
        Path folder = Checkout.root().resolve("fuzz/inputs").resolve(name.toLowerCase(Locale.ROOT));
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted()
                    .map(file -> DynamicTest.dynamicTest(
                            file.getFileName().toString(),
                            () -> assertTimeoutPreemptively(
                                    Duration.ofMinutes(1), () -> run(Files.readAllBytes(file)))))
                    .toList();
        }
    }

    /** What {@code parser} gives, or nothing if it refuses in the documented way, and says why. */
    protected static <T> Optional<T> unless(Class<? extends Exception> refusal, Callable<T> parser) throws Exception {
        return unless(refusal, "", parser);
    }

    /** The same, where the message must start with {@code place}. */
    protected static <T> Optional<T> unless(Class<? extends Exception> refusal, String place, Callable<T> parser)
            throws Exception {
        try {
            return Optional.of(parser.call());
        } catch (Exception e) {
            String message = Objects.requireNonNullElse(e.getMessage(), "");
            if (!refusal.isInstance(e) || message.isBlank() || !message.startsWith(place)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    protected static String text(byte[] input) {
        return new String(input, UTF_8);
    }
}
