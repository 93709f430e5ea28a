package org.undercroft.api.auth;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.undercroft.api.CroftException;

/**
 * The keywords in force at one place in a configuration: the global ones, overridden by a rule's.
 *
 * @param file the configuration file, as an absolute path
 * @param keywords the words that follow each keyword, which is spelt without its colon
 */
public record Settings(Path file, Map<String, List<String>> keywords) {
    public Settings {
        keywords = keywords.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> List.copyOf(entry.getValue())));
    }

    /** The words after {@code keyword}, or none if it was not given. */
    public List<String> values(String keyword) {
        return keywords.getOrDefault(keyword, List.of());
    }

    /**
     * The one word after {@code keyword}, if it was given.
     *
     * @throws CroftException if there are several
     */
    public Optional<String> value(String keyword) {
        List<String> values = values(keyword);
        if (values.size() > 1) {
            throw new CroftException("%s takes one value, not %d".formatted(keyword, values.size()));
        }
        return values.stream().findFirst();
    }

    /** These settings, with {@code others} in place of any of the same name. */
    public Settings with(Map<String, List<String>> others) {
        Map<String, List<String>> merged = new HashMap<>(keywords);
        merged.putAll(others);
        return new Settings(file, merged);
    }
}
