package org.undercroft.catsign;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;

/** Shows a signature's date in the caller's time zone. */
final class Timestamps {
    static final Option UTC = Option.flag("-u --gmt --utc", "Show the date in UTC, not local time");

    private Timestamps() {}

    /** As {@code yyyy-mm-dd hh:mm:ss zone}. */
    static String show(Invocation call, Instant date) {
        ZonedDateTime time = date.atZone(call.has(UTC) ? ZoneOffset.UTC : zone(call));
        // Zone names are slow to load, and UTC needs none.
        String zone = time.getZone().normalized().equals(ZoneOffset.UTC) ? "'UTC'" : "zzz";
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss " + zone, Locale.ENGLISH)
                .format(time);
    }

    static ZoneId zone(Invocation call) {
        return call.environment("TZ")
                .map(name -> name.startsWith(":") ? name.substring(1) : name)
                .filter(name -> ZoneId.getAvailableZoneIds().contains(name))
                .map(ZoneId::of)
                .orElseGet(ZoneId::systemDefault);
    }
}
