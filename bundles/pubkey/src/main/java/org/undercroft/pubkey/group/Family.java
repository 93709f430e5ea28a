package org.undercroft.pubkey.group;

import java.util.function.Function;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.GroupFamily;

/** A kind of group, and how to find the one that a key lives in. */
public record Family<G extends CheckedGroup>(String name, Function<Key, G> reader) implements GroupFamily {
    @Override
    public G groupOf(Key key) {
        return reader.apply(key);
    }
}
