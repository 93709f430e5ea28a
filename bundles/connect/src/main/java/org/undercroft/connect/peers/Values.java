package org.undercroft.connect.peers;

import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.support.AdminLines;
import org.undercroft.support.service.Ini;

/** One section's values, with each {@code $(key)} filled in. A bad value is an error that names its line. */
final class Values {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\(([^()]*)\\)");
    private static final Pattern TIME = Pattern.compile("([0-9]{1,6}) ?([dhms]?)");
    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "on", "1");
    private static final Set<String> NO = Set.of("no", "n", "false", "f", "nil", "off", "0");
    private static final int MAX_DEPTH = 32;
    private static final int MAX_LENGTH = 16_384;

    private final Ini.Section section;
    private final Map<String, Ini.Entry> entries;
    private final SortedMap<String, String> filled = new TreeMap<>();
    private final Set<String> used = new HashSet<>();

    Values(Ini.Section section, Map<String, Ini.Entry> entries) {
        this.section = section;
        this.entries = entries;
        if (!entries.containsKey("name")) {
            filled.put("name", section.name());
        }
        entries.keySet().forEach(key -> fill(key, List.of()));
    }

    SortedMap<String, String> all() {
        return Collections.unmodifiableSortedMap(filled);
    }

    /** The entries that were neither asked for nor substituted. */
    List<Ini.Entry> unused() {
        return entries.values().stream()
                .filter(entry -> !used.contains(entry.key()))
                .toList();
    }

    Ini.Place placeOf(String key) {
        return Optional.ofNullable(entries.get(key)).map(Ini.Entry::place).orElse(section.place());
    }

    /** An empty value counts as none, so that a section can cancel what it inherits. */
    Optional<String> text(String key) {
        used.add(key);
        return Optional.ofNullable(filled.get(key)).map(String::strip).filter(value -> !value.isEmpty());
    }

    Optional<String> matching(String key, String pattern, String expected) {
        Optional<String> value = text(key);
        if (value.isPresent() && !value.get().matches(pattern)) {
            throw bad(key, expected);
        }
        return value;
    }

    Optional<Boolean> flag(String key) {
        return text(key).map(value -> value.toLowerCase(Locale.ROOT)).map(value -> {
            if (!YES.contains(value) && !NO.contains(value)) {
                throw bad(key, "yes or no");
            }
            return YES.contains(value);
        });
    }

    Optional<Integer> number(String key, int least, int most) {
        String expected = "a number from %d to %d".formatted(least, most);
        Optional<Integer> number = matching(key, "[0-9]{1,9}", expected).map(Integer::parseInt);
        if (number.isPresent() && (number.get() < least || number.get() > most)) {
            throw bad(key, expected);
        }
        return number;
    }

    Optional<Duration> time(String key, Duration least) {
        String expected = "a time from %ds to 365d, such as 30s or 2m".formatted(least.toSeconds());
        return text(key)
                .map(value -> parseTime(value)
                        .filter(time -> time.compareTo(least) >= 0)
                        .orElseThrow(() -> bad(key, expected)));
    }

    /** A program and its arguments. Words are split before they are filled in, so a value never makes new ones. */
    List<String> command(String key) {
        Ini.Entry entry = entries.get(key);
        if (entry == null || text(key).isEmpty()) {
            return List.of();
        }
        return AdminLines.split(entry.value()).orElseThrow(() -> bad(key, "a command whose quotes are closed")).stream()
                .map(word -> substitute(word, entry, List.of()))
                .toList();
    }

    CroftException bad(String key, String expected) {
        return placeOf(key)
                .error(
                        "in [%s], '%s' must be %s, not '%s'",
                        section.name(), key, expected, filled.getOrDefault(key, ""));
    }

    static Optional<Duration> parseTime(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return Optional.empty();
        }
        long count = Long.parseLong(time.group(1));
        Duration duration = switch (time.group(2)) {
            case "d" -> Duration.ofDays(count);
            case "h" -> Duration.ofHours(count);
            case "m" -> Duration.ofMinutes(count);
            default -> Duration.ofSeconds(count);
        };
        return duration.toDays() <= 365 ? Optional.of(duration) : Optional.empty();
    }

    private @Nullable String fill(String key, List<String> outer) {
        Ini.Entry entry = entries.get(key);
        if (entry == null || filled.containsKey(key)) {
            return filled.get(key);
        }
        List<String> path = Stream.concat(outer.stream(), Stream.of(key)).toList();
        if (outer.contains(key)) {
            throw entry.place()
                    .error(
                            "in [%s], values refer to each other in a circle: %s",
                            section.name(), String.join(" -> ", path));
        }
        if (path.size() > MAX_DEPTH) {
            throw entry.place().error("substitution is more than %d deep", MAX_DEPTH);
        }
        filled.put(key, substitute(entry.value(), entry, path));
        return filled.get(key);
    }

    private String substitute(String text, Ini.Entry entry, List<String> path) {
        StringBuilder result = new StringBuilder();
        Matcher reference = REFERENCE.matcher(text);
        while (result.length() <= MAX_LENGTH && reference.find()) {
            String key = reference.group(1);
            String value = fill(key, path);
            if (value == null) {
                throw entry.place().error("[%s] has no value for $(%s); give it one", section.name(), key);
            }
            used.add(key);
            reference.appendReplacement(result, Matcher.quoteReplacement(value));
        }
        if (reference.appendTail(result).length() > MAX_LENGTH) {
            throw entry.place().error("'%s' is longer than %d characters", entry.key(), MAX_LENGTH);
        }
        return result.toString();
    }
}
