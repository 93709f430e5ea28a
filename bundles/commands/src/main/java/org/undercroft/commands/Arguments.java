package org.undercroft.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.command.Command;
import org.undercroft.api.command.Operand;
import org.undercroft.api.command.Option;
import org.undercroft.api.command.UsageException;
import org.undercroft.support.Problems;

/** A command line, read as far as it goes: the subcommand reached, the options of every level, and the operands. */
final class Arguments {
    private final List<Getopt.Given> given = new ArrayList<>();
    private Syntax syntax;
    private List<String> operands = List.of();
    private Syntax.@Nullable Inquiry inquiry;
    private Getopt.@Nullable MissingValue unfinished;

    Arguments(Syntax syntax) {
        this.syntax = syntax;
    }

    /** Throws {@link UsageException} for what no further word could mend. */
    void read(List<String> words) {
        try {
            operands = Getopt.split(syntax, words, this::note);
        } catch (Getopt.MissingValue e) {
            unfinished = e;
            return;
        }
        if (syntax.dispatches() && inquiry == null && !operands.isEmpty()) {
            String name = operands.getFirst();
            operands = operands.subList(1, operands.size());
            if (name.equals("help")) {
                inquiry = Syntax.Inquiry.HELP;
            } else {
                syntax = syntax.subcommand(name);
                List<String> rest = operands;
                operands = List.of();
                read(rest);
            }
        }
    }

    void askForHelp() {
        inquiry = Syntax.Inquiry.HELP;
    }

    private void note(Getopt.Given option) {
        given.add(option);
        inquiry = syntax.inquiry(option.option()).orElse(inquiry);
    }

    /** What the line asks for. Throws {@link UsageException} if it is incomplete or has words to spare. */
    Command.Action action(String version) {
        if (unfinished != null) {
            throw new UsageException(Problems.describe(unfinished));
        }
        if (inquiry == null) {
            Command.Action action =
                    syntax.command().action().orElseThrow(() -> new UsageException("a command is needed"));
            checkOperands();
            return action;
        }
        String answer = switch (inquiry) {
            case HELP -> help();
            case USAGE -> Help.usage(syntax);
            case VERSION -> syntax.toolName() + ", Undercroft version " + version;
        };
        return call -> {
            call.println(answer);
            return 0;
        };
    }

    private String help() {
        return syntax.dispatches() && !operands.isEmpty()
                ? operands.stream().map(syntax::subcommand).map(Help::of).collect(Collectors.joining("\n\n"))
                : Help.of(syntax);
    }

    private void checkOperands() {
        List<Operand> places = syntax.command().operands();
        List<Operand> required = places.stream().filter(Operand::required).toList();
        if (operands.size() < required.size()) {
            throw new UsageException(required.get(operands.size()).label() + " is missing");
        }
        if (operands.size() > places.size() && places.stream().noneMatch(Operand::repeats)) {
            throw new UsageException("unexpected argument '%s'".formatted(operands.get(places.size())));
        }
    }

    Syntax syntax() {
        return syntax;
    }

    List<Getopt.Given> given() {
        return given;
    }

    List<String> operands() {
        return operands;
    }

    /** The option whose value the next word would be. */
    Optional<Option> awaitingValue() {
        return Optional.ofNullable(unfinished).map(missing -> missing.option);
    }
}
