package org.undercroft.shell;

import java.util.ArrayList;
import java.util.List;
import org.undercroft.host.ClosedPipeException;
import org.undercroft.support.Printable;

/** The ways in which a statement can end other than by succeeding. */
abstract sealed class Jump extends RuntimeException {
    private Jump() {
        super(null, null, false, false);
    }

    /** A non-zero status, on its way to a {@code ||}, a condition, or the end of the script. */
    static final class Failure extends Jump {
        private static final int TRACE_LIMIT = 8;

        private final int status;
        private final List<String> trace = new ArrayList<>();
        private String lastPlace;
        private boolean mistake;

        /** {@code command} is empty if the problem has already been reported with its place. */
        Failure(int status, String place, String command) {
            this.status = status;
            this.lastPlace = place;
            if (!command.isEmpty() && status != ClosedPipeException.STATUS) {
                trace.add("%s: %s failed with status %d".formatted(place, Printable.of(command), status));
            }
        }

        int status() {
            return status;
        }

        /** Marks it as a fault of the script, such as a misspelt command, which no test may take for an answer. */
        Failure asMistake() {
            mistake = true;
            return this;
        }

        boolean isMistake() {
            return mistake;
        }

        /** Notes that it has passed out through a call at {@code place}. */
        Failure from(String place) {
            if (!place.equals(lastPlace) && trace.size() < TRACE_LIMIT && status != ClosedPipeException.STATUS) {
                trace.add("  called from " + place);
                lastPlace = place;
            }
            return this;
        }

        /** What to print if nothing handles it. */
        List<String> trace() {
            return trace;
        }
    }

    /** The end of the script, by {@code exit} or by a signal. */
    static final class Exit extends Jump {
        private final int status;
        private final boolean leaving;

        Exit(int status, boolean leaving) {
            this.status = status;
            this.leaving = leaving;
        }

        int status() {
            return status;
        }

        /** Whether an interactive session ends too. */
        boolean leaving() {
            return leaving;
        }
    }

    /** {@code break} or {@code continue}. */
    static final class Loop extends Jump {
        private final boolean breaks;

        Loop(boolean breaks) {
            this.breaks = breaks;
        }

        boolean breaks() {
            return breaks;
        }
    }
}
