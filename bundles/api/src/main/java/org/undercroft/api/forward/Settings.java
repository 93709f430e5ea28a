package org.undercroft.api.forward;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ProviderType;

/** The values that a configuration gives to the options of one source or target. */
@ProviderType
public interface Settings {
    /** Those given in its own braces, in order. */
    <T> List<T> local(Setting<T> setting);

    /** Those given outside any forward, in order: before this one, unless they {@link Setting.Trait#REACHES_BACK}. */
    <T> List<T> global(Setting<T> setting);

    /** The global values, and then the local ones. */
    default <T> List<T> all(Setting<T> setting) {
        return Stream.concat(global(setting).stream(), local(setting).stream()).toList();
    }

    /** The value in force, for an option whose every value replaces the one before. */
    default <T> Optional<T> last(Setting<T> setting) {
        List<T> values = local(setting).isEmpty() ? global(setting) : local(setting);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.getLast());
    }
}
