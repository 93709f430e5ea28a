package org.undercroft.api.pubkey;

import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.key.Key;

/** An algorithm whose strength may depend on the size of its key. */
@ConsumerType
public interface KeySizing {
    /** Whether {@code key} is so small that making new data with it deserves a warning. */
    default boolean undersized(Key key) {
        return false;
    }
}
