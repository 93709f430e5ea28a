package org.undercroft.gssapi;

import java.util.Locale;
import java.util.SortedSet;

/** How traffic is protected, weakest first. */
enum Level {
    /** Not at all. Dante and curl have this, though the RFC does not. */
    CLEAR(0),
    INTEGRITY(1),
    CONFIDENTIALITY(2);

    private final int code;

    Level(int code) {
        this.code = code;
    }

    byte code() {
        return (byte) code;
    }

    /** The level asked for if it is allowed, and otherwise the strongest that is. */
    static Level agree(int asked, SortedSet<Level> allowed) {
        return allowed.stream().filter(level -> level.code == asked).findFirst().orElse(allowed.last());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
