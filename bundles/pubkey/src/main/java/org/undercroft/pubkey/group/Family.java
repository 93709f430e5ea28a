package org.undercroft.pubkey.group;

import java.util.function.Function;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.Group;
import org.undercroft.api.pubkey.GroupFamily;

/** A kind of group, and how to find the one that a key lives in. */
public record Family(String name, Function<Key, ? extends Group> groups) implements GroupFamily {
    @Override
    public Group groupOf(Key key) {
        return groups.apply(key);
    }
}
