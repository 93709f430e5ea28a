package org.undercroft.pubkey.group;

import java.util.Optional;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.Group;

/** A group that can examine a key more closely than each use of it does. */
public interface CheckedGroup extends Group {
    /** The least size of an order that is not weak. */
    int SAFE_ORDER_BITS = 224;

    /** What is wrong with the group, or with {@code key} as a key in it. */
    Optional<String> check(Key key);

    /** Whether it is too small for new work. */
    default boolean undersized() {
        return orderBits() < SAFE_ORDER_BITS;
    }
}
