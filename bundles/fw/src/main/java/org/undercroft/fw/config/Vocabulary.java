package org.undercroft.fw.config;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.undercroft.api.forward.Setting;

/** The options that make sense in one context, and the ways to abbreviate them. */
final class Vocabulary {
    /** One fully qualified name: the alternatives for each of its parts. */
    private record Name(Setting<?> setting, List<List<String>> parts) {
        /** Whether {@code words} are some of the qualifiers, in order. */
        boolean qualifiedBy(List<String> words) {
            int matched = 0;
            for (List<String> part : parts.subList(0, parts.size() - 1)) {
                if (matched < words.size() && part.contains(words.get(matched))) {
                    matched++;
                }
            }
            return matched == words.size();
        }

        boolean abbreviatedBy(List<String> words) {
            return parts.getLast().contains(words.getLast()) && qualifiedBy(words.subList(0, words.size() - 1));
        }
    }

    private final List<Setting<?>> settings;
    private final List<Name> names = new ArrayList<>();

    Vocabulary(List<Setting<?>> settings) {
        this.settings = List.copyOf(new LinkedHashSet<>(settings));
        for (Setting<?> setting : this.settings) {
            for (String name : setting.names()) {
                names.add(new Name(
                        setting,
                        Stream.of(name.split("\\.", -1))
                                .map(part -> List.of(part.split("\\|", -1)))
                                .toList()));
            }
        }
    }

    List<Setting<?>> settings() {
        return settings;
    }

    boolean hasQualifiers(List<String> words) {
        return names.stream().anyMatch(name -> name.qualifiedBy(words));
    }

    /** The options that {@code words} may mean: the preferred ones alone, if any is. */
    List<Setting<?>> meanings(List<String> words) {
        List<Setting<?>> found = names.stream()
                .filter(name -> !words.isEmpty() && name.abbreviatedBy(words))
                .<Setting<?>>map(Name::setting)
                .distinct()
                .toList();
        List<Setting<?>> preferred = found.stream()
                .filter(setting -> setting.has(Setting.Trait.PREFERRED))
                .toList();
        return preferred.isEmpty() ? found : preferred;
    }
}
