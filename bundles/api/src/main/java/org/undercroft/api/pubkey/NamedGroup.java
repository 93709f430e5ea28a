package org.undercroft.api.pubkey;

import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.crypto.Algorithm;

/** Built-in parameters, chosen with {@code key add -C NAME}. Registered under one of the two kinds below. */
@ConsumerType
public interface NamedGroup extends Algorithm {
    /** The parameters, written as {@code -C} accepts them. */
    String specification();

    /** An elliptic curve. */
    @ConsumerType
    interface Curve extends NamedGroup {}

    /** A subgroup of the integers modulo a prime. */
    @ConsumerType
    interface Prime extends NamedGroup {}
}
