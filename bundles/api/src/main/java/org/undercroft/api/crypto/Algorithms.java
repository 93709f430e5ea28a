package org.undercroft.api.crypto;

import java.util.Optional;
import java.util.SortedSet;
import org.osgi.annotation.versioning.ProviderType;

/** The service that finds the algorithms registered now, and those that a {@link Construction} makes from them. */
@ProviderType
public interface Algorithms {
    <T extends Algorithm> Optional<T> find(Class<T> kind, String name);

    /** Like {@link #find}, but throws {@link MissingAlgorithmException} when there is none. */
    <T extends Algorithm> T require(Class<T> kind, String name);

    SortedSet<String> names(Class<? extends Algorithm> kind);
}
