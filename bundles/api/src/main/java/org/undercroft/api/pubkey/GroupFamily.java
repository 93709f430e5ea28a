package org.undercroft.api.pubkey;

import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.key.Key;

/** A kind of Diffie-Hellman group, as named by a key's {@code kx-group} attribute. */
@ConsumerType
public interface GroupFamily extends Algorithm {
    /** The group that {@code key} lives in. Throws {@link org.undercroft.api.key.KeyException} if it is of another kind. */
    Group groupOf(Key key);
}
