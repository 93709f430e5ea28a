package org.undercroft.socks.config;

import org.undercroft.api.CroftException;
import org.undercroft.support.Printable;

/** A line of a file, counting from one. */
public record Place(String file, int line) {
    public CroftException error(String problem) {
        return new CroftException(say(problem));
    }

    String say(String message) {
        return Printable.of("%s:%d: %s".formatted(file, line, message));
    }
}
