package org.undercroft.shell;

import java.util.List;
import org.apache.felix.gogo.runtime.Parser;

/** The value of {@code { ... }}. Called with no arguments, it sees those that were in force where it was written. */
record Closure(Parser.Program body, String origin, List<Object> outerArguments) {
    @Override
    public String toString() {
        return "{ " + body + " }";
    }
}
