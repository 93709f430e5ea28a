package org.undercroft.api.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One run of a command: its words, and its caller's streams, folder and environment. The caller may be another
 * process, so a command never uses {@link System#out}, {@link System#getenv} or a relative path.
 */
@ProviderType
public interface Invocation {
    /** The options as they were typed: in order, with repeats. */
    List<Option> options();

    default boolean has(Option option) {
        return options().contains(option);
    }

    /** The values given to {@code option}, in order. */
    List<String> values(Option option);

    /** The last value given to {@code option}. */
    default Optional<String> value(Option option) {
        List<String> values = values(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.getLast());
    }

    /**
     * The last value given to {@code option}, as a decimal number.
     *
     * @throws UsageException if it is not one from {@code least} to {@code most}
     */
    OptionalInt number(Option option, int least, int most);

    /** As typed. Their number agrees with the command's syntax. */
    List<String> operands();

    /** Standard input, unbuffered. Closing it does nothing. */
    InputStream in();

    /** Standard output. Small writes are buffered until a flush or the command's end. Closing it only flushes. */
    OutputStream out();

    /** Standard error, unbuffered, for progress. */
    OutputStream err();

    /** Writes a line of UTF-8 to standard output. */
    void println(String line) throws IOException;

    /** Writes one line to standard error, after the command's name and with control characters escaped. */
    void warn(String message);

    /** Whether a person is watching standard error, so that progress is worth showing. */
    boolean errIsTerminal();

    /** Whether standard input is a terminal. */
    boolean inIsTerminal();

    /** Whether standard output is a terminal. */
    boolean outIsTerminal();

    /** The file that the caller means by {@code name}: relative to its folder, and its own {@code /dev/fd/N}. */
    Path resolve(String name);

    Optional<String> environment(String name);

    /** From {@code --passphrase-file}, {@code --passphrase-fd}, {@code CROFT_PASSPHRASE} or the terminal. */
    Passphrases passphrases();

    /**
     * Gives the result of a {@linkplain Command.Trait#LISTING listing}: as a value to a script that captures it, as
     * JSON for {@code --json}, and otherwise as a table headed by the rows' keys. Values are strings, numbers,
     * booleans, and lists and maps of those. Every row has the same keys, in the same order.
     */
    void list(List<? extends Map<String, ?>> rows) throws IOException;

    /** Like {@link #list(List)}, but {@code text} prints what people read, in place of the table. */
    void list(List<? extends Map<String, ?>> rows, Text text) throws IOException;

    /** Prints a listing for people. */
    @ConsumerType
    @FunctionalInterface
    interface Text {
        void print() throws IOException;
    }

    /** Closes {@code resource} when the command ends, however it ends, latest first. */
    <T extends AutoCloseable> T own(T resource);

    /**
     * Sends signals to {@code handler}, on another thread, until the command ends. Without a handler, any signal
     * interrupts the command's thread.
     */
    void onSignal(Consumer<Signal> handler);
}
