package org.undercroft.fw.config;

import org.undercroft.api.CroftException;
import org.undercroft.support.Printable;

/** Where something was written. Lines and columns count from one. */
public record Place(String file, int line, int column) {
    public CroftException error(String problem) {
        return new CroftException(Printable.of("%s:%d:%d: %s".formatted(file, line, column, problem)));
    }
}
