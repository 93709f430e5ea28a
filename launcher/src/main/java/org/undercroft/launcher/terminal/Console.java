package org.undercroft.launcher.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOError;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Caller;
import org.undercroft.host.Shell;
import org.undercroft.host.Signals;
import org.undercroft.launcher.PrivateFolders;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.RefilledInput;

/** The interactive shell: line editing, history and completion, in front of a session here or in another process. */
public final class Console implements AutoCloseable {
    private static final int HISTORY_LINES = 2000;
    private static final Set<String> COMMAND_STARTS = Set.of("|", "|&", "||", "&&", ";", "{");

    private final Caller process;
    private final Path history;
    private final Terminal terminal;

    /** For what commands ask of the user, which stays out of the history. */
    private final LineReader questions;

    public Console(Caller process, Path history) throws IOException {
        this.process = process;
        this.history = history;
        this.terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .nativeSignals(false)
                .build();
        // The editor takes over the signal while it reads, and afterwards restores this handler, not the process's.
        terminal.handle(Terminal.Signal.INT, _ -> process.signals().raise(Signals.Kind.INT));
        this.questions = LineReaderBuilder.builder()
                .terminal(terminal)
                .variable(LineReader.DISABLE_HISTORY, true)
                .variable(LineReader.DISABLE_COMPLETION, true)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.BRACKETED_PASTE, false)
                .parser((line, cursor, _) -> new DefaultParser().parse(line, cursor, Parser.ParseContext.COMPLETE))
                .build();
    }

    /** The process as commands see it. They read the terminal through the editor, so that Ctrl-C can end a read. */
    public Caller caller() {
        return new Caller(
                process.streams().withIn(new TypedInput(), true),
                process.directory(),
                process.descriptors(),
                process.environment(),
                prompt -> Optional.of(ask(prompt, '\0')
                        .orElseThrow(() -> new EOFException("no passphrase was typed"))
                        .toCharArray()),
                process.signals());
    }

    /** Reads and runs lines until the user leaves, and returns the last status. */
    public int run(Shell.Session session) throws IOException {
        LineReader reader = editor(session);
        process.complain("Undercroft. Type 'help' for the commands, Tab to complete, Ctrl-D to leave.");
        Thread editing = Thread.currentThread();
        Shell.Ending last = new Shell.Ending(0, false);
        AtomicBoolean hungUp = new AtomicBoolean();
        try (Signals.Subscription _ =
                process.signals().listen(kind -> hungUp.compareAndSet(false, kind != Signals.Kind.INT))) {
            while (!last.leaving() && !hungUp.get()) {
                String line;
                try (Signals.Subscription _ = process.signals().listen(_ -> editing.interrupt())) {
                    line = reader.readLine(last.status() == 0 ? "croft> " : "croft [" + last.status() + "]> ");
                } catch (UserInterruptException _) {
                    continue;
                } catch (EndOfFileException | IOError _) {
                    break;
                } finally {
                    boolean _ = Thread.interrupted();
                }
                last = session.execute(new Shell.Script("", line, List.of()));
                if (last.status() == Signals.Kind.INT.status()) {
                    process.complain(""); // Ends the line that shows ^C.
                }
            }
        }
        return last.status();
    }

    private LineReader editor(Shell.Session session) {
        DefaultParser words = new DefaultParser();
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("croft")
                .parser((line, cursor, context) -> {
                    if (context == Parser.ParseContext.ACCEPT_LINE && isUnfinished(session, line)) {
                        throw new EOFError(-1, cursor, "unfinished", "");
                    }
                    return words.parse(line, cursor, Parser.ParseContext.COMPLETE);
                })
                .completer((_, line, candidates) -> complete(session, line, candidates))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
                .variable(LineReader.HISTORY_SIZE, HISTORY_LINES)
                .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_LINES)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.INSERT_TAB, false)
                .build();
        try {
            PrivateFolders.create(history.resolveSibling(""));
            if (!Files.exists(history)) {
                Files.createFile(
                        history, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            reader.setVariable(LineReader.HISTORY_FILE, history);
        } catch (IOException e) {
            process.complain("croft: history will not be saved: " + Problems.describe(e));
        }
        return reader;
    }

    private static boolean isUnfinished(Shell.Session session, String line) {
        try {
            return session.isUnfinished(line);
        } catch (IOException _) {
            return false; // Running the line will report that the node has gone.
        }
    }

    private static void complete(Shell.Session session, ParsedLine line, List<Candidate> candidates) {
        List<String> command = new ArrayList<>();
        for (String word : line.words().subList(0, line.wordIndex())) {
            if (COMMAND_STARTS.contains(word) || word.endsWith(";") || word.startsWith("(")) {
                command.clear();
            }
            if (!COMMAND_STARTS.contains(word) && !word.endsWith(";") && !word.equals("(")) {
                command.add(word.startsWith("(") ? word.substring(1) : word);
            }
        }
        command.add(line.word().substring(0, line.wordCursor()));
        try {
            for (String value : session.complete(command)) {
                candidates.add(new Candidate(value, Printable.of(value), null, null, null, null, !value.endsWith("/")));
            }
        } catch (IOException _) {
            // Running the line will report that the node has gone.
        }
    }

    private Optional<String> ask(String prompt, @Nullable Character mask) throws IOException {
        try {
            return Optional.of(questions.readLine(prompt, mask));
        } catch (EndOfFileException _) {
            return Optional.empty();
        } catch (UserInterruptException _) {
            process.signals().raise(Signals.Kind.INT);
            throw new InterruptedIOException();
        }
    }

    /** Lines from the keyboard, up to Ctrl-D. */
    private final class TypedInput extends RefilledInput {
        @Override
        protected byte[] refill() throws IOException {
            return ask("", null).map(line -> line + "\n").orElse("").getBytes(UTF_8);
        }
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
