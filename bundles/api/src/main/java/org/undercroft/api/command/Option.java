package org.undercroft.api.command;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An option, spelt as for getopt. Immutable, and compared by identity: keep it in a constant. */
public final class Option {
    private final List<String> spellings;
    private final @Nullable String label;
    private final String description;
    private final @Nullable Completer completer;

    private Option(List<String> spellings, @Nullable String label, String description, @Nullable Completer completer) {
        this.spellings = spellings;
        this.label = label;
        this.description = description;
        this.completer = completer;
    }

    /** An option with no value. {@code spellings} is such as {@code "-q --quiet"}. */
    public static Option flag(String spellings, String description) {
        return new Option(List.of(spellings.split(" ")), null, description, null);
    }

    /** An option with a value. File names are completed for the labels {@code FILE} and {@code DIR}. */
    public static Option valued(String spellings, String label, String description) {
        return new Option(List.of(spellings.split(" ")), label, description, null);
    }

    /** A different option, which is like this one but for its completion. */
    public Option completedBy(Completer values) {
        return new Option(spellings, label, description, values);
    }

    public List<String> spellings() {
        return spellings;
    }

    /** What the help calls the value; empty for a flag. */
    public Optional<String> label() {
        return Optional.ofNullable(label);
    }

    public String description() {
        return description;
    }

    public Optional<Completer> completer() {
        return Optional.ofNullable(completer);
    }

    /** The last spelling, for use in messages. */
    @Override
    public String toString() {
        return spellings.getLast();
    }
}
