package org.undercroft.pubkey.generate;

import java.util.Set;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.pubkey.group.CyclicGroup;

/** Where one kind of key gets its group from. */
public interface GroupSource {
    Set<Setting> settings();

    /** The group of a parameter key. */
    CyclicGroup inherit(Key parameters);

    /** Finds or makes a group as the settings direct. */
    CyclicGroup choose(Request request);

    /** The group of a key pair for which the user has made no choice at all. */
    default CyclicGroup standard(Request request) {
        return choose(request);
    }
}
