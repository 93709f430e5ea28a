package org.undercroft.launcher.log;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.slf4j.event.Level;

/**
 * One entry in the log. It holds only text, so a waiting line keeps no bundle's classes alive.
 *
 * @param trace a stack trace, or nothing
 */
record Line(Instant time, Level level, String source, String message, String trace) {
    /** Apart, so that tools, whose lines have no date, do not load it. */
    private static final class Dates {
        static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS ", Locale.ROOT)
                .withZone(ZoneId.systemDefault());
    }

    String text(boolean dated) {
        return (dated ? Dates.FORMAT.format(time) : "") + level + " " + source + " - " + message + "\n" + trace;
    }
}
