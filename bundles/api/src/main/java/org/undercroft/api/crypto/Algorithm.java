package org.undercroft.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Something chosen by its Catacomb name. It is a thread-safe service, registered under the interface of its kind
 * (such as {@link Hash}) with the property {@code name}. The keyed objects that it makes are for one thread at a time.
 */
@ConsumerType
public interface Algorithm {
    /** The service property that repeats {@link #name()}. */
    String NAME = "name";

    String name();

    /** Whether making new data with it deserves a warning. */
    default boolean weak() {
        return false;
    }
}
