package org.undercroft.api.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A place for words that are not options. File names are completed for the labels {@code FILE} and {@code DIR}. */
public final class Operand {
    private final String label;
    private final boolean required;
    private final boolean repeats;
    private final @Nullable Completer completer;

    private Operand(String label, boolean required, boolean repeats, @Nullable Completer completer) {
        this.label = label;
        this.required = required;
        this.repeats = repeats;
        this.completer = completer;
    }

    public static Operand one(String label) {
        return new Operand(label, true, false, null);
    }

    public static Operand optional(String label) {
        return new Operand(label, false, false, null);
    }

    public static Operand oneOrMore(String label) {
        return new Operand(label, true, true, null);
    }

    public static Operand any(String label) {
        return new Operand(label, false, true, null);
    }

    public Operand completedBy(Completer values) {
        return new Operand(label, required, repeats, values);
    }

    public String label() {
        return label;
    }

    public boolean required() {
        return required;
    }

    public boolean repeats() {
        return repeats;
    }

    public Optional<Completer> completer() {
        return Optional.ofNullable(completer);
    }
}
