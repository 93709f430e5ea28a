package org.undercroft.api.crypto;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Makes algorithms of one kind from those of another. The construction named {@code hmac} turns the hash
 * {@code sha256} into the MAC {@code sha256-hmac}. An algorithm registered under the whole name takes precedence.
 */
@ConsumerType
public interface Construction<B extends Algorithm, T extends Algorithm> extends Algorithm {
    Class<B> baseKind();

    Class<T> resultKind();

    /** Empty if {@code base} does not suit, as a 64-bit block cipher does not suit GCM. */
    Optional<T> over(B base);
}
