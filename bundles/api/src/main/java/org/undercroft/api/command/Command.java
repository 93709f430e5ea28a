package org.undercroft.api.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A command's syntax and action. Immutable.
 *
 * <p>Every command gains {@code --help}; one with no scope in its name also gains {@code --version} and
 * {@code --usage}. They are {@code -h}, {@code -v} and {@code -u} too, where the command leaves those letters free.
 * One with subcommands gains the subcommand {@code help}.
 */
public final class Command {
    /** What a command does. It may run on many threads at once, and must end soon after its thread is interrupted. */
    @ConsumerType
    @FunctionalInterface
    public interface Action {
        /** Returns the exit status. Exceptions are reported in words, with no stack trace. */
        int run(Invocation call) throws IOException, InterruptedException;
    }

    /** Conventions that the shell implements for a command. */
    public enum Trait {
        /** Takes {@code --json}, and gives its result to {@link Invocation#list}. */
        LISTING,
        /** It and its subcommands take the options behind {@link Invocation#passphrases}. */
        PASSPHRASES,
        /** Everything from the first operand on is an operand, even if it starts with a hyphen. */
        OPTIONS_FIRST,
        /** Every word is an operand, even {@code --help}. */
        NO_OPTIONS
    }

    private final String name;
    private final String summary;
    private final List<String> examples;
    private final List<Option> options;
    private final List<Operand> operands;
    private final Set<Trait> traits;
    private final List<Command> subcommands;
    private final @Nullable Action action;

    private Command(Builder from, List<Command> subcommands, @Nullable Action action) {
        if (from.examples.isEmpty()) {
            throw new IllegalArgumentException("command '" + from.name + "' needs an example");
        }
        this.name = from.name;
        this.summary = from.summary;
        this.examples = List.copyOf(from.examples);
        this.options = List.copyOf(from.options);
        this.operands = List.copyOf(from.operands);
        this.traits = Set.copyOf(from.traits);
        this.subcommands = List.copyOf(subcommands);
        this.action = action;
    }

    /** {@code name} is a tool such as {@code key}, a scoped name such as {@code fw:list}, or a subcommand. */
    public static Builder named(String name, String summary) {
        return new Builder(name, summary);
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    public List<String> examples() {
        return examples;
    }

    public List<Option> options() {
        return options;
    }

    public List<Operand> operands() {
        return operands;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public List<Command> subcommands() {
        return subcommands;
    }

    /** Empty for a command with subcommands. */
    public Optional<Action> action() {
        return Optional.ofNullable(action);
    }

    /** Collects a command's syntax. At least one example is required. */
    public static final class Builder {
        private final String name;
        private final String summary;
        private final List<String> examples = new ArrayList<>();
        private final List<Option> options = new ArrayList<>();
        private final List<Operand> operands = new ArrayList<>();
        private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

        private Builder(String name, String summary) {
            this.name = name;
            this.summary = summary;
        }

        /** A whole command line, as typed in the shell. */
        public Builder example(String line) {
            examples.add(line);
            return this;
        }

        public Builder options(Option... more) {
            options.addAll(List.of(more));
            return this;
        }

        public Builder operands(Operand... more) {
            operands.addAll(List.of(more));
            return this;
        }

        public Builder with(Trait trait) {
            traits.add(trait);
            return this;
        }

        public Command runs(Action action) {
            return new Command(this, List.of(), action);
        }

        /** This command's own options go before the subcommand's name, and are visible to its action. */
        public Command dispatchesTo(List<Command> subcommands) {
            return new Command(this, subcommands, null);
        }
    }
}
