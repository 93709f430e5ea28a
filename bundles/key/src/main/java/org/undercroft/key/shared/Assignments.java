package org.undercroft.key.shared;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.command.UsageException;

/** Attributes as typed: {@code NAME=VALUE} sets one, and {@code NAME=} removes it. */
public final class Assignments {
    private final Map<String, String> values = new LinkedHashMap<>();

    public Assignments(List<String> words) {
        for (String word : words) {
            int equals = word.indexOf('=');
            if (equals < 1) {
                throw new UsageException("'%s' is not an attribute; write NAME=VALUE".formatted(word));
            }
            values.put(word.substring(0, equals), word.substring(equals + 1));
        }
    }

    public Map<String, String> appliedTo(Map<String, String> attributes) {
        Map<String, String> changed = new LinkedHashMap<>(attributes);
        values.forEach((name, value) -> changed.compute(name, (_, _) -> value.isEmpty() ? null : value));
        return changed;
    }

    public boolean mentions(String name) {
        return values.containsKey(name);
    }
}
