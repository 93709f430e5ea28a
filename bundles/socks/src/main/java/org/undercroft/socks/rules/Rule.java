package org.undercroft.socks.rules;

import java.util.Set;

/**
 * One {@code pass} or {@code block}.
 *
 * @param line where it begins in its file
 * @param logged what it asks to have logged
 */
public record Rule(int line, boolean passes, Scope from, Scope to, Set<Event> logged) {
    /** The words that follow {@code log:}. */
    public enum Event {
        CONNECT,
        DISCONNECT,
        ERROR
    }

    public Rule {
        logged = Set.copyOf(logged);
    }
}
