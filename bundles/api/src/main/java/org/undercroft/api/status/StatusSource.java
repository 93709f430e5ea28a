package org.undercroft.api.status;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service through which a bundle tells {@code status} and the metrics how it is doing. Its {@code name} property, such
 * as {@code fw}, heads its part of the screen and goes into the names of its metrics.
 */
@ConsumerType
public interface StatusSource {
    /** Gives the present figures. Called on demand from any thread, so it must be quick and thread-safe. */
    void report(Report report);
}
