package org.undercroft.envelope.keys;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.command.Invocation;
import org.undercroft.api.command.Option;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.pubkey.KeySizing;

/** What is checked about a key before it is used. */
public final class KeyChecks {
    public static final Option SKIP = Option.flag("-C --nocheck", "Skip the slow checks that a key is valid");

    private KeyChecks() {}

    /** Fails if an algorithm's check of {@code key} has found a {@code fault}. */
    public static void requireSound(Key key, Optional<String> fault) {
        if (fault.isPresent()) {
            throw new KeyException(
                    KeyException.Reason.UNSUITABLE, "key '%s' fails its check: %s".formatted(key.name(), fault.get()));
        }
    }

    /** Prints one line if {@code key} is about to make new data with any weak algorithm. */
    public static void warnIfWeak(Invocation call, Key key, List<Algorithm> used) {
        Set<String> weak = new LinkedHashSet<>();
        for (Algorithm algorithm : used) {
            if (algorithm.weak()) {
                weak.add(algorithm.name());
            } else if (algorithm instanceof KeySizing sizing && sizing.undersized(key)) {
                weak.add(algorithm.name() + " with a short key");
            }
        }
        if (!weak.isEmpty()) {
            call.warn("warning: key '%s' uses weak algorithms (%s); make a stronger key with: key new"
                    .formatted(key.name(), String.join(", ", weak)));
        }
    }
}
