package org.undercroft.tripe.core;

/** The kinds of line that the server sends unasked. Each is named as its keyword. */
public enum Broadcast {
    TRACE('t', "trace messages"),
    NOTE('n', "notifications"),
    WARN('w', "warnings");

    private final char letter;
    private final String description;

    Broadcast(char letter, String description) {
        this.letter = letter;
        this.description = description;
    }

    public char letter() {
        return letter;
    }

    public String description() {
        return description;
    }
}
