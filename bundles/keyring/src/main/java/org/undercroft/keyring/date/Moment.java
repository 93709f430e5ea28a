package org.undercroft.keyring.date;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The parts of a date that were typed. What is left out comes from the present, but a named day starts at midnight. */
final class Moment {
    private record Step(long amount, ChronoUnit unit) {}

    private final List<Step> steps = new ArrayList<>();
    private @Nullable TemporalAdjuster day;
    private @Nullable DayOfWeek weekday;
    private @Nullable TemporalAdjuster towardsWeekday;
    private @Nullable LocalTime time;
    private @Nullable ZoneId zone;

    void day(TemporalAdjuster given) {
        day = once(day, given, "day");
    }

    void weekday(DayOfWeek given, TemporalAdjuster towards) {
        weekday = once(weekday, given, "day of the week");
        towardsWeekday = towards;
    }

    void weekday(DayOfWeek given) {
        weekday(given, TemporalAdjusters.nextOrSame(given));
    }

    void time(LocalTime given) {
        time = once(time, given, "time of day");
    }

    void zone(ZoneId given) {
        zone = once(zone, given, "time zone");
    }

    void step(long amount, ChronoUnit unit) {
        steps.add(new Step(amount, unit));
    }

    /** Turns every step so far into the past. */
    void ago() {
        if (steps.isEmpty() || steps.stream().anyMatch(step -> step.amount() < 0)) {
            throw new DateTimeException("'ago' must follow a length of time, as in '2 days ago'");
        }
        steps.replaceAll(step -> new Step(-step.amount(), step.unit()));
    }

    Instant resolve(Instant now, ZoneId local) {
        ZonedDateTime moment = now.atZone(zone == null ? local : zone);
        if (day != null || weekday != null || time != null) {
            moment = place(
                    date(moment.toLocalDate()).atTime(time == null ? LocalTime.MIDNIGHT : time), moment.getZone());
        } else if (steps.isEmpty()) {
            throw new DateTimeException("it names no day or time; " + DatePhrase.ADVICE);
        }
        for (Step step : steps) {
            moment = moment.plus(step.amount(), step.unit());
        }
        return moment.toInstant();
    }

    private LocalDate date(LocalDate today) {
        if (day == null) {
            return towardsWeekday == null ? today : today.with(towardsWeekday);
        }
        LocalDate date = today.with(day);
        if (weekday != null && weekday != date.getDayOfWeek()) {
            throw new DateTimeException(
                    date + " is a " + date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        }
        return date;
    }

    private ZonedDateTime place(LocalDateTime wall, ZoneId in) {
        List<ZoneOffset> offsets = in.getRules().getValidOffsets(wall);
        if (time != null && offsets.size() != 1) {
            throw new DateTimeException("the clocks change in %s, so that time %s; add an offset such as +01:00"
                    .formatted(in, offsets.isEmpty() ? "never comes" : "is ambiguous"));
        }
        return wall.atZone(in);
    }

    private static <T> T once(@Nullable T earlier, T given, String what) {
        if (earlier != null) {
            throw new DateTimeException("it gives the " + what + " twice");
        }
        return given;
    }
}
