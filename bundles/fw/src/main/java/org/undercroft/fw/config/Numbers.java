package org.undercroft.fw.config;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.forward.Setting;

/** Quantities, as options give them. */
public final class Numbers {
    private static final Pattern TIME = Pattern.compile("([0-9]{1,6})(ms|s|m|h|)");

    private Numbers() {}

    /** An option whose value is a time, or zero for {@code none}. */
    public static Setting<Duration> timeout(String names) {
        return new Setting<>(
                names,
                "[=] NUMBER[ms|s|m|h]|none",
                (_, in) -> in.skip("none")
                        ? Duration.ZERO
                        : in.value("a time such as 500ms, 30s, 5m or 2h, or 'none'", ".", Numbers::time));
    }

    static Optional<Integer> count(String word) {
        return word.matches("[1-9][0-9]{0,8}") ? Optional.of(Integer.valueOf(word)) : Optional.empty();
    }

    private static Optional<Duration> time(String word) {
        Matcher time = TIME.matcher(word);
        if (!time.matches()) {
            return Optional.empty();
        }
        long number = Long.parseLong(time.group(1));
        return Optional.of(
                switch (time.group(2)) {
                    case "ms" -> Duration.ofMillis(number);
                    case "m" -> Duration.ofMinutes(number);
                    case "h" -> Duration.ofHours(number);
                    default -> Duration.ofSeconds(number);
                });
    }
}
