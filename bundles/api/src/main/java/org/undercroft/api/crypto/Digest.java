package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/** A hash or MAC in progress. */
@ConsumerType
public interface Digest {
    void update(byte[] data, int offset, int length);

    default void update(byte[] data) {
        update(data, 0, data.length);
    }

    /** Returns the result, and is then ready for another message. */
    byte[] finish();
}
