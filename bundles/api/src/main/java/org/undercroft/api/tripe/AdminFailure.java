package org.undercroft.api.tripe;

import java.util.List;
import org.undercroft.api.CroftException;

/** A failure told twice: in words for people, and in the admin protocol's tokens for programs. */
public final class AdminFailure extends CroftException {
    private final List<String> tokens;

    public AdminFailure(String message, String... tokens) {
        this(message, List.of(tokens));
    }

    public AdminFailure(String message, List<String> tokens) {
        super(message);
        this.tokens = List.copyOf(tokens);
    }

    /** What follows {@code FAIL}. */
    public List<String> tokens() {
        return tokens;
    }
}
