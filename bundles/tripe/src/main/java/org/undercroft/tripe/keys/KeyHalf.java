package org.undercroft.tripe.keys;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Trace;

/** The private or the public keyring, as last read without fault. */
final class KeyHalf {
    private final String which;
    private final KeyringSource source;
    private final Function<Key, Identity> checker;
    private final Events events;
    private final Map<Integer, Identity> checked = new HashMap<>();
    private @Nullable Keyring keyring;
    private String fault = "";

    KeyHalf(String which, KeyringSource source, Function<Key, Identity> checker, Events events) {
        this.which = which + "-keyring";
        this.source = source;
        this.checker = checker;
        this.events = events;
    }

    /** Returns whether there are new contents. */
    boolean refresh() {
        try {
            Optional<Keyring> changed = source.readIfChanged();
            changed.ifPresent(contents -> {
                keyring = contents;
                checked.values().removeIf(old -> !contents.byId(old.key().id()).equals(Optional.of(old.key())));
                events.trace(Trace.KEYS, "read", source.name());
            });
            return changed.isPresent();
        } catch (IOException | CroftException e) {
            fault = Problems.describe(e);
            if (keyring != null) {
                events.warn("KEYMGMT", which, source.name(), "io-error", e);
            }
            return false;
        }
    }

    /**
     * The key that {@code search} finds.
     *
     * @throws AdminFailure with the tokens of a {@code KEYMGMT} warning
     */
    Identity require(String tag, Function<Keyring, Optional<Key>> search, String remedy) {
        if (keyring == null) {
            throw new AdminFailure(fault + "; " + remedy, "KEYMGMT", which, source.name(), "io-error", "E0", fault);
        }
        Key key = search.apply(keyring)
                .orElseThrow(
                        () -> failure("there is no key '%s'; %s".formatted(tag, remedy), tag, List.of("not-found")));
        try {
            return checked.computeIfAbsent(key.id(), _ -> checker.apply(key));
        } catch (AdminFailure e) {
            throw failure(Problems.describe(e), tag, e.tokens());
        } catch (CroftException e) {
            throw failure(Problems.describe(e), tag, List.of("unusable", Problems.describe(e)));
        }
    }

    /** Checks a key that need not be in the keyring any longer. */
    Identity identify(Key key) {
        Identity known = checked.get(key.id());
        if (known != null && known.key().equals(key)) {
            return known;
        }
        Identity fresh = checker.apply(key);
        if (keyring != null && keyring.byId(key.id()).equals(Optional.of(key))) {
            checked.put(key.id(), fresh);
        }
        return fresh;
    }

    void forgetChecks() {
        checked.clear();
    }

    AdminFailure failure(String message, String tag, List<String> code) {
        return new AdminFailure(
                source.name() + ": " + message, Events.tokens("KEYMGMT", which, source.name(), "key", tag, code));
    }
}
