package org.undercroft.tripe.admin;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.tripe.AdminFailure;

/** A command's words, sorted by its {@link Verb}. */
record Arguments(Map<String, List<String>> options, List<String> operands) {
    private static final Pattern TIME = Pattern.compile("([0-9]{1,9})([dhms]?)");
    private static final Duration LONGEST = Duration.ofDays(3650);

    boolean has(String option) {
        return options.containsKey(option);
    }

    List<String> values(String option) {
        return options.getOrDefault(option, List.of());
    }

    Optional<String> value(String option) {
        return has(option) ? Optional.of(values(option).getLast()) : Optional.empty();
    }

    Optional<Duration> time(String option) {
        return value(option).map(Arguments::parseTime);
    }

    String get(int index) {
        return operands.get(index);
    }

    Optional<String> optional(int index) {
        return operands.stream().skip(index).findFirst();
    }

    List<String> from(int index) {
        return operands.subList(index, operands.size());
    }

    private static Duration parseTime(String text) {
        Matcher parts = TIME.matcher(text);
        if (parts.matches()) {
            long count = Long.parseLong(parts.group(1));
            Duration time = switch (parts.group(2)) {
                case "d" -> Duration.ofDays(count);
                case "h" -> Duration.ofHours(count);
                case "m" -> Duration.ofMinutes(count);
                default -> Duration.ofSeconds(count);
            };
            if (time.compareTo(LONGEST) <= 0) {
                return time;
            }
        }
        throw new AdminFailure(
                "'%s' is not a time of up to ten years, such as 30s, 5m, 2h or 1d".formatted(text),
                "bad-time-spec",
                text);
    }
}
