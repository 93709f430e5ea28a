package org.undercroft.fw.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.undercroft.api.forward.EndpointKind;
import org.undercroft.api.forward.Setting;

/** The configuration language, as the kinds of endpoint that exist at one moment make it. */
public final class Language {
    /** The kind of an endpoint that names none. */
    static final String DEFAULT_KIND = "inet";

    private static final String GRAMMAR = """
            file      = { statement [";"] }
            statement = ("from" | "fw" | "forward") source [options] ["to" | "->"] target [options]
                      | "include" FILE
                      | option
            options   = "{" { option [";"] } "}"
            option    = NAME ["="] VALUE | PREFIX "." option | PREFIX options
            source    = endpoint
            target    = endpoint
            endpoint  = ["socket" ["."]] [[":"] KIND] ...

            What follows each KIND, which is inet unless named:
            """;

    private final SortedMap<String, EndpointKind> kinds;
    private final Map<String, Vocabulary> sources = new HashMap<>();
    private final Map<String, Vocabulary> targets = new HashMap<>();
    private final Vocabulary global;

    public Language(Map<String, EndpointKind> kinds) {
        this.kinds = new TreeMap<>(kinds);
        List<Setting<?>> all = new ArrayList<>();
        this.kinds.forEach((name, kind) -> {
            List<Setting<?>> ofSource = new ArrayList<>(Terms.settingsOf(kind));
            ofSource.addAll(kind.sourceSettings());
            sources.put(name, new Vocabulary(ofSource));
            targets.put(name, new Vocabulary(kind.targetSettings()));
            all.addAll(ofSource);
            all.addAll(kind.targetSettings());
        });
        global = new Vocabulary(all);
    }

    public String grammar() {
        StringBuilder text = new StringBuilder(GRAMMAR);
        kinds.forEach((name, kind) ->
                text.append('\n').append(name).append('\n').append(kind.syntax().indent(4)));
        return text.toString().stripTrailing();
    }

    public String options() {
        return global.settings().stream()
                .flatMap(setting -> setting.names().stream().map(name -> (name + " " + setting.syntax()).strip()))
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    Set<String> kindNames() {
        return kinds.keySet();
    }

    EndpointKind kind(String name) {
        return Objects.requireNonNull(kinds.get(name));
    }

    Vocabulary ofSource(String kind) {
        return Objects.requireNonNull(sources.get(kind));
    }

    Vocabulary ofTarget(String kind) {
        return Objects.requireNonNull(targets.get(kind));
    }

    Vocabulary global() {
        return global;
    }
}
