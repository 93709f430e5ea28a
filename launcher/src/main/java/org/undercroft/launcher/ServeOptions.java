package org.undercroft.launcher;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;

/**
 * The options of {@code croft serve}.
 *
 * @param drainTime how long open sessions are waited for after TERM
 */
record ServeOptions(Home home, Duration drainTime) {
    private static final Duration USUAL_DRAIN_TIME = Duration.ofSeconds(30);

    static ServeOptions parse(Home usualHome, List<String> words) {
        ServeOptions options = new ServeOptions(usualHome, USUAL_DRAIN_TIME);
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String[] option = rest.next().split("=", 2);
            String value = option.length == 2 ? option[1] : rest.hasNext() ? rest.next() : "";
            options = switch (option[0]) {
                case "--home" -> new ServeOptions(Home.at(value), options.drainTime());
                case "--drain" -> new ServeOptions(options.home(), seconds(value));
                default -> throw new Misuse("serve does not take '%s'".formatted(option[0]));
            };
        }
        return options;
    }

    private static Duration seconds(String text) {
        if (!text.matches("[0-9]{1,5}")) {
            throw new Misuse("--drain needs a number of seconds from 0 to 99999");
        }
        return Duration.ofSeconds(Integer.parseInt(text));
    }
}
