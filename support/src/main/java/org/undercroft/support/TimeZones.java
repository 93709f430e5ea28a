package org.undercroft.support;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.undercroft.api.command.Invocation;

/** Times as a command's caller sees them. Its zone need not be that of the node that runs the command. */
public final class TimeZones {
    private TimeZones() {}

    /** The zone that the caller's {@code TZ} names, or else the system's. */
    public static ZoneId of(Invocation call) {
        return call.environment("TZ")
                .map(name -> name.replaceFirst("^:", ""))
                .filter(name -> ZoneId.getAvailableZoneIds().contains(name))
                .map(ZoneId::of)
                .orElseGet(ZoneId::systemDefault);
    }

    /** Such as {@code 2030-08-02 14:30:00 +0100}, which the date parser reads back. */
    public static String format(Instant time, ZoneId zone) {
        return Layout.FULL.format(time.atZone(zone)).replace("+0000", "UTC");
    }

    /** Apart, because a formatter is slow to build. */
    private static final class Layout {
        static final DateTimeFormatter FULL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx", Locale.ROOT);
    }
}
