package org.undercroft.host;

import java.io.IOException;
import java.util.List;

/** The service that runs Gogo scripts. */
public interface Shell {
    /** The most bytes in a script. */
    int SCRIPT_LIMIT = 128 * 1024;

    Session open(Caller caller) throws IOException;

    /** A caller's variables and folder. It does one thing at a time. */
    interface Session extends AutoCloseable {
        /** Runs a script up to its first unhandled failure, which it reports to the caller. */
        Ending execute(Script script) throws IOException;

        /** Whether {@code text} stops inside a quotation, closure or pipeline. */
        boolean isUnfinished(String text) throws IOException;

        /** What could replace the last of {@code words}, which is partly typed. */
        List<String> complete(List<String> words) throws IOException;

        @Override
        void close();
    }

    /**
     * Gogo text to run.
     *
     * @param origin what error messages call it; empty for a line that was typed
     */
    record Script(String origin, String text, List<String> arguments) {}

    /**
     * How a script ended.
     *
     * @param leaving whether it asked for the session to end too
     */
    record Ending(int status, boolean leaving) {}
}
