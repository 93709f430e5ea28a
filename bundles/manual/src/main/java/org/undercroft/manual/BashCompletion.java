package org.undercroft.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.commands.Syntax;

/** Adds a table of commands to {@code completion.bash}, so that completing a word needs no JVM. */
final class BashCompletion {
    private final StringBuilder table = new StringBuilder();

    private BashCompletion() {}

    static String of(List<Syntax> commands) throws IOException {
        BashCompletion completion = new BashCompletion();
        completion.table.append("_croft_syntax['croft commands']+=");
        completion.table.append(quoted(" " + words(commands.stream().map(Syntax::fullName))));
        completion.table.append('\n');
        commands.forEach(completion::add);
        try (InputStream script = BashCompletion.class.getResourceAsStream("completion.bash")) {
            return new String(Objects.requireNonNull(script).readAllBytes(), UTF_8) + completion.table;
        }
    }

    private void add(Syntax syntax) {
        Command command = syntax.command();
        put(syntax, "options", words(syntax.options().stream().map(Option::toString)));
        for (Option option : syntax.options()) {
            option.label().ifPresent(label -> option.spellings().forEach(spelling -> put(syntax, spelling, label)));
        }
        put(syntax, "operands", words(command.operands().stream().map(BashCompletion::label)));
        if (syntax.dispatches()) {
            put(
                    syntax,
                    "commands",
                    "help " + words(command.subcommands().stream().map(Command::name)));
            command.subcommands().forEach(subcommand -> add(syntax.subcommand(subcommand.name())));
        }
    }

    private void put(Syntax syntax, String aspect, String value) {
        table.append(
                "_croft_syntax[%s]=%s\n".formatted(quoted("croft " + syntax.fullName() + " " + aspect), quoted(value)));
    }

    private static String label(Operand operand) {
        return operand.label().replace(' ', '_') + (operand.repeats() ? "..." : "");
    }

    private static String words(Stream<String> words) {
        return words.collect(Collectors.joining(" "));
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
