package org.undercroft.api.forward;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An option of the configuration language. Immutable, and compared by identity: keep it in a constant.
 *
 * @param <T> its value
 */
public final class Setting<T> {
    /** Reads a value. Any {@code =} before it has been taken. */
    @ConsumerType
    @FunctionalInterface
    public interface ValueReader<T> {
        /** {@code keyword} is the last part of whichever of the option's names was used. */
        T read(String keyword, Words in);
    }

    /** Departures from the usual rules. More may be added. */
    public enum Trait {
        /** An abbreviation that fits several options means this one. */
        PREFERRED,
        /** A global value applies to the forwards before it too. */
        REACHES_BACK
    }

    private final List<String> names;
    private final String syntax;
    private final ValueReader<T> reader;
    private final Set<Trait> traits;

    /**
     * Describes an option.
     *
     * @param names its fully qualified names, with spaces between. Any part may list alternatives, as in {@code
     *     exec.dir|cd}
     * @param syntax what follows the name, for {@code fw --options}
     */
    public Setting(String names, String syntax, ValueReader<T> reader, Trait... traits) {
        this.names = List.of(names.split(" "));
        this.syntax = syntax;
        this.reader = reader;
        this.traits = Set.of(traits);
    }

    /** An option that is {@code yes} or {@code no}. */
    public static Setting<Boolean> flag(String names, Trait... traits) {
        Map<String, Boolean> answers = Map.of("yes", true, "no", false);
        return new Setting<>(names, "[=] yes|no", (_, in) -> in.choice("'yes' or 'no'", answers), traits);
    }

    public List<String> names() {
        return names;
    }

    public String syntax() {
        return syntax;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public T read(String keyword, Words in) {
        return reader.read(keyword, in);
    }

    /** The first name, without alternatives, for use in messages. */
    @Override
    public String toString() {
        return names.getFirst().replaceAll("\\|[^.]*", "");
    }
}
