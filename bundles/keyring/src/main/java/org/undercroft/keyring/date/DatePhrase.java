package org.undercroft.keyring.date;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The grammar of dates: a series of items in any order, each matched by the first rule that fits. */
final class DatePhrase {
    static final String ADVICE = "write it like 2030-08-02, '2030-08-02 14:30 UTC', '+2 weeks' or forever";

    private static final String MONTH =
            "(?<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
                    + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?";
    private static final String WEEKDAY = "(mon|tue|wed|thu|fri|sat|sun)(?:day|s|sday|nesday|r|rs|rsday|urday)?";
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
    private static final String YEAR = "(?:(?:, ?|[ -])(?<year>\\d{4}))?";
    private static final String UNIT =
            "(?:(second|sec|minute|min|hour|hr|day|week|fortnight|month|year|yr)s?|([smhdwy]))";
    /** Not the start of a length of time, as in "12:00 +10 days". */
    private static final String OFFSET = "([+-]\\d\\d(?::?\\d\\d)?)(?! ?" + UNIT + "\\b)";

    private record Rule(Pattern pattern, BiConsumer<Matcher, Moment> meaning) {
        Rule(String item, BiConsumer<Matcher, Moment> meaning) {
            this(Pattern.compile("(?i)(?:" + item + ")(?![\\p{Alnum}:])"), meaning);
        }
    }

    private static final List<Rule> RULES = List.of(
            new Rule(
                    "([+-]?) ?(\\d{1,9}) ?" + UNIT, (m, to) -> step(to, Long.parseLong(m.group(1) + m.group(2)), m, 3)),
            new Rule("(next|last|an?) " + UNIT, (m, to) -> step(to, is(m, 1, "last") ? -1 : 1, m, 2)),
            new Rule("ago", (_, to) -> to.ago()),
            new Rule("now|today", (_, to) -> to.step(0, ChronoUnit.DAYS)),
            new Rule("tomorrow", (_, to) -> to.step(1, ChronoUnit.DAYS)),
            new Rule("yesterday", (_, to) -> to.step(-1, ChronoUnit.DAYS)),
            new Rule("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)", DatePhrase::yearFirst),
            new Rule("(\\d{4})(\\d\\d)(\\d\\d)", DatePhrase::yearFirst),
            new Rule("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d)", DatePhrase::yearLast),
            new Rule("(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d))?)? ?([ap])\\.?m\\.?", DatePhrase::twelveHour),
            new Rule("(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?(?:(z)| ?" + OFFSET + ")?", DatePhrase::clock),
            new Rule("(\\d\\d)(\\d\\d)(\\d\\d)(?:(z)|" + OFFSET + ")", DatePhrase::clock),
            new Rule("noon|midday", (_, to) -> to.time(LocalTime.NOON)),
            new Rule("midnight", (_, to) -> to.time(LocalTime.MIDNIGHT)),
            new Rule(MONTH + " " + DAY + YEAR, DatePhrase::named),
            new Rule(DAY + "(?: of)?[ -]?" + MONTH + YEAR, DatePhrase::named),
            new Rule("(?:(next|last) )?" + WEEKDAY, DatePhrase::weekday),
            new Rule(
                    "(?:utc|gmt|ut|z)([+-]\\d\\d?(?::?\\d\\d)?)?",
                    (m, to) -> to.zone(m.group(1) == null ? ZoneOffset.UTC : ZoneOffset.of(m.group(1)))),
            new Rule("([+-]\\d\\d:?\\d\\d)", (m, to) -> to.zone(ZoneOffset.of(m.group(1)))),
            new Rule("[a-z]+(?:/[\\w+-]+)+", (m, to) -> to.zone(ZoneId.of(m.group()))),
            new Rule("at|in|on|and|the|from", (_, _) -> {}),
            new Rule("[a-z]{1,3}[sd]t|[cew]et", (m, _) -> {
                throw new DateTimeException(
                        "'%s' is ambiguous as a time zone; write UTC, an offset such as +01:00, or a name such as Europe/London"
                                .formatted(m.group()));
            }));

    private DatePhrase() {}

    static Moment read(String phrase) {
        Moment moment = new Moment();
        String rest = phrase.replaceFirst("(?<=\\d)[Tt](?=\\d)", " ");
        while (!rest.isEmpty()) {
            rest = rest.substring(item(rest, moment)).replaceFirst("^[ ,]+", "");
        }
        return moment;
    }

    /** Reads the item at the start of {@code text}, and returns its length. */
    private static int item(String text, Moment moment) {
        for (Rule rule : RULES) {
            Matcher match = rule.pattern().matcher(text);
            if (match.lookingAt()) {
                rule.meaning().accept(match, moment);
                return match.end();
            }
        }
        throw new DateTimeException("cannot read '%s'; %s".formatted(text, ADVICE));
    }

    /** The unit is a word in the group {@code unitGroup}, or a letter in the next. */
    private static void step(Moment to, long amount, Matcher match, int unitGroup) {
        String unit = Objects.requireNonNullElse(match.group(unitGroup), match.group(unitGroup + 1));
        switch (unit.toLowerCase(Locale.ROOT)) {
            case "second", "sec", "s" -> to.step(amount, ChronoUnit.SECONDS);
            case "minute", "min" -> to.step(amount, ChronoUnit.MINUTES);
            case "hour", "hr", "h" -> to.step(amount, ChronoUnit.HOURS);
            case "day", "d" -> to.step(amount, ChronoUnit.DAYS);
            case "week", "w" -> to.step(amount, ChronoUnit.WEEKS);
            case "fortnight" -> to.step(2 * amount, ChronoUnit.WEEKS);
            case "month" -> to.step(amount, ChronoUnit.MONTHS);
            case "year", "yr", "y" -> to.step(amount, ChronoUnit.YEARS);
            default -> throw new DateTimeException("'m' is ambiguous; write minutes or months");
        }
    }

    private static void yearFirst(Matcher match, Moment to) {
        to.day(date(number(match, 1), number(match, 2), number(match, 3)));
    }

    private static void yearLast(Matcher match, Moment to) {
        int first = number(match, 1);
        int second = number(match, 2);
        int year = number(match, 3);
        if (match.group(3).length() == 2) {
            throw new DateTimeException("a year of two digits is ambiguous; write it like 2030-08-02");
        }
        if (first != second && first <= 12 && second <= 12) {
            throw new DateTimeException("it is ambiguous, because either number could be the month; write %s or %s"
                    .formatted(date(year, first, second), date(year, second, first)));
        }
        to.day(date(year, Math.min(first, second), Math.max(first, second)));
    }

    private static void named(Matcher match, Moment to) {
        int month = startingWith(Month.values(), match.group("month").substring(0, 3))
                .getValue();
        int day = Integer.parseInt(match.group("day"));
        String year = match.group("year");
        to.day(year == null ? MonthDay.of(month, day) : date(Integer.parseInt(year), month, day));
    }

    private static LocalDate date(int year, int month, int day) {
        if (month < 1 || month > 12) {
            throw new DateTimeException("there is no month " + month);
        }
        if (!YearMonth.of(year, month).isValidDay(day)) {
            throw new DateTimeException("that month has no day " + day);
        }
        return LocalDate.of(year, month, day);
    }

    private static void weekday(Matcher match, Moment to) {
        DayOfWeek day = startingWith(DayOfWeek.values(), match.group(2));
        if (match.group(1) == null) {
            to.weekday(day);
        } else {
            to.weekday(day, is(match, 1, "next") ? TemporalAdjusters.next(day) : TemporalAdjusters.previous(day));
        }
    }

    private static void twelveHour(Matcher match, Moment to) {
        int hour = number(match, 1);
        if (hour < 1 || hour > 12) {
            throw new DateTimeException("am and pm go with the hours 1 to 12");
        }
        to.time(time(hour % 12 + (is(match, 4, "p") ? 12 : 0), match));
    }

    private static void clock(Matcher match, Moment to) {
        to.time(time(number(match, 1), match));
        if (match.group(4) != null || match.group(5) != null) {
            to.zone(ZoneOffset.of(Objects.requireNonNullElse(match.group(5), "Z")));
        }
    }

    private static LocalTime time(int hour, Matcher match) {
        if (hour > 23 || number(match, 2) > 59 || number(match, 3) > 59) {
            throw new DateTimeException("times run from 00:00:00 to 23:59:59");
        }
        return LocalTime.of(hour, number(match, 2), number(match, 3));
    }

    private static <T extends Enum<T>> T startingWith(T[] values, String prefix) {
        return Stream.of(values)
                .filter(value -> value.name().startsWith(prefix.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow();
    }

    private static int number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }

    private static boolean is(Matcher match, int group, String word) {
        return word.equalsIgnoreCase(match.group(group));
    }
}
