package org.undercroft.connect.peers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.undercroft.support.service.Ini;

/** Works out the entries that each section has, its own and its ancestors'. */
final class Inheritance {
    private static final Set<String> PARENT_KEYS = Set.of("@inherit", "@inherits");
    private static final int MAX_DEPTH = 32;
    private static final int MAX_KEYS = 256;

    private final Map<String, Ini.Section> sections = new HashMap<>();
    private final Map<String, Map<String, Ini.Entry>> known = new HashMap<>();

    Inheritance(List<Ini.Section> all) {
        all.forEach(section -> sections.put(section.name(), section));
    }

    Map<String, Ini.Entry> entriesOf(Ini.Section section) {
        return entriesOf(section, List.of());
    }

    private Map<String, Ini.Entry> entriesOf(Ini.Section section, List<String> descendants) {
        Map<String, Ini.Entry> entries = known.get(section.name());
        if (entries != null) {
            return entries;
        }
        List<String> path =
                Stream.concat(descendants.stream(), Stream.of(section.name())).toList();
        if (descendants.contains(section.name())) {
            throw section.place().error("sections inherit in a circle: %s", String.join(" -> ", path));
        }
        if (path.size() > MAX_DEPTH) {
            throw section.place().error("inheritance is more than %d deep", MAX_DEPTH);
        }
        entries = merge(section, path);
        if (entries.size() > MAX_KEYS) {
            throw section.place().error("[%s] has more than %d keys", section.name(), MAX_KEYS);
        }
        known.put(section.name(), entries);
        return entries;
    }

    private Map<String, Ini.Entry> merge(Ini.Section section, List<String> path) {
        Map<String, Ini.Entry> own = ownEntries(section);
        Map<String, Ini.Entry> merged = new TreeMap<>(own);
        for (Ini.Section parent : parentsOf(section)) {
            entriesOf(parent, path).forEach((key, entry) -> {
                Ini.Entry rival = merged.putIfAbsent(key, entry);
                if (rival != null && !own.containsKey(key) && !rival.value().equals(entry.value())) {
                    throw section.place()
                            .error(
                                    "[%s] inherits different values of '%s' from lines %d and %d; give it one of its own",
                                    section.name(),
                                    key,
                                    rival.place().line(),
                                    entry.place().line());
                }
            });
        }
        return merged;
    }

    private static Map<String, Ini.Entry> ownEntries(Ini.Section section) {
        Map<String, Ini.Entry> own = new HashMap<>();
        for (Ini.Entry entry : section.entries()) {
            if (PARENT_KEYS.contains(entry.key())) {
                continue;
            }
            if (!entry.key().matches("[\\w.][\\w.-]*")) {
                throw entry.place()
                        .error("'%s' is not a key; use letters, digits, '-', '_' and '.', or @inherit", entry.key());
            }
            Ini.Entry earlier = own.put(entry.key(), entry);
            if (earlier != null) {
                throw entry.place()
                        .error(
                                "'%s' is also on line %d; keep one",
                                entry.key(), earlier.place().line());
            }
        }
        return own;
    }

    private List<Ini.Section> parentsOf(Ini.Section section) {
        return section.entries().stream()
                .filter(entry -> PARENT_KEYS.contains(entry.key()))
                .flatMap(entry -> Ini.words(entry.value()).stream()
                        .distinct()
                        .map(name -> Optional.ofNullable(sections.get(name))
                                .orElseThrow(
                                        () -> entry.place().error("there is no section [%s] to inherit from", name))))
                .toList();
    }
}
