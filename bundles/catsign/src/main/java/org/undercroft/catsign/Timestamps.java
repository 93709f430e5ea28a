package org.undercroft.catsign;

import java.time.Instant;
import java.time.ZoneOffset;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.support.TimeZones;

/** Shows a signature's date. */
final class Timestamps {
    static final Option UTC = Option.flag("-u --gmt --utc", "Show the date in UTC, not local time");

    private Timestamps() {}

    static String show(Invocation call, Instant date) {
        return TimeZones.format(date, call.has(UTC) ? ZoneOffset.UTC : TimeZones.of(call));
    }
}
