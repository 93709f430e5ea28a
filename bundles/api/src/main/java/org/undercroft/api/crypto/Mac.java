package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/** A message authentication code. Compare its tags with {@link java.security.MessageDigest#isEqual}. */
@ConsumerType
public interface Mac extends Algorithm {
    Sizes keySizes();

    int tagSize();

    /** The caller may wipe {@code key} on return. */
    Digest keyed(byte[] key);
}
