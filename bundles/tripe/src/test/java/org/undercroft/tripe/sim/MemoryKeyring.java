package org.undercroft.tripe.sim;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.Keyring;
import org.undercroft.tripe.keys.KeyringSource;

/** A keyring that a test can change. */
public final class MemoryKeyring implements KeyringSource {
    private List<Key> keys;
    private boolean changed = true;

    MemoryKeyring(Key... keys) {
        this.keys = List.of(keys);
    }

    public void replace(Key... replacements) {
        keys = List.of(replacements);
        changed = true;
    }

    void reopen() {
        changed = true;
    }

    @Override
    public String name() {
        return "ring";
    }

    @Override
    public Optional<Keyring> readIfChanged() {
        Optional<Keyring> result = changed ? Optional.of(new Snapshot(keys)) : Optional.empty();
        changed = false;
        return result;
    }

    private record Snapshot(List<Key> keys) implements Keyring {
        @Override
        public Optional<Key> byId(int id) {
            return keys.stream().filter(key -> key.id() == id).findFirst();
        }

        @Override
        public Optional<Key> byTag(String tag) {
            return keys.stream().filter(key -> key.tag().equals(tag)).findFirst();
        }

        @Override
        public Optional<Key> find(String name) {
            return byTag(name)
                    .or(() ->
                            keys.stream().filter(key -> key.type().equals(name)).findFirst());
        }

        @Override
        public Key require(String name) {
            return find(name).orElseThrow();
        }
    }
}
