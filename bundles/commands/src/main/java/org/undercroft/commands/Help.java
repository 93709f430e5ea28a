package org.undercroft.commands;

import java.util.LinkedHashMap;
import java.util.Map;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;

/** Writes a command's help from its syntax. */
public final class Help {
    private static final int WIDTH = 100;
    private static final int WIDEST_TERM = 30;

    private Help() {}

    public static String usage(Syntax syntax) {
        StringBuilder line = new StringBuilder("Usage: ").append(syntax.fullName());
        if (syntax.options().size() > 1) {
            line.append(" [OPTION...]");
        }
        return line.append(syntax.dispatches() ? " COMMAND [ARG...]" : operands(syntax.command()))
                .toString();
    }

    static String of(Syntax syntax) {
        Command command = syntax.command();
        StringBuilder text = new StringBuilder(usage(syntax))
                .append('\n')
                .append(command.summary())
                .append('\n');
        Map<String, String> options = new LinkedHashMap<>();
        syntax.options().forEach(option -> options.put(term(option), option.description()));
        if (!options.isEmpty()) {
            section(text, "Options", options);
        }
        if (syntax.dispatches()) {
            Map<String, String> commands = new LinkedHashMap<>();
            command.subcommands().forEach(sub -> commands.put(sub.name() + operands(sub), sub.summary()));
            commands.put("help [COMMAND...]", "Describe commands, with their options");
            section(text, "Commands", commands);
        }
        text.append(command.examples().size() == 1 ? "\nExample:" : "\nExamples:");
        command.examples().forEach(example -> text.append("\n  ").append(example));
        return text.toString();
    }

    private static String operands(Command command) {
        StringBuilder text = new StringBuilder();
        for (Operand operand : command.operands()) {
            String label = operand.label() + (operand.repeats() ? "..." : "");
            text.append(' ').append(operand.required() ? label : "[" + label + "]");
        }
        return text.toString();
    }

    private static String term(Option option) {
        return (option.spellings().getFirst().startsWith("--") ? "    " : "")
                + String.join(", ", option.spellings())
                + option.label().map(label -> " " + label).orElse("");
    }

    private static void section(StringBuilder text, String title, Map<String, String> entries) {
        int margin = 4
                + entries.keySet().stream()
                        .mapToInt(String::length)
                        .filter(n -> n <= WIDEST_TERM)
                        .max()
                        .orElse(0);
        text.append('\n').append(title).append(":\n");
        entries.forEach((term, description) -> {
            StringBuilder line = new StringBuilder("  " + term + " ");
            boolean fresh = true;
            for (String word : description.split(" ", -1)) {
                if (fresh ? line.length() >= margin : line.length() + word.length() >= WIDTH) {
                    text.append(line.toString().stripTrailing()).append('\n');
                    line.setLength(0);
                }
                line.repeat(' ', Math.max(1, margin - line.length())).append(word);
                fresh = false;
            }
            text.append(line).append('\n');
        });
    }
}
