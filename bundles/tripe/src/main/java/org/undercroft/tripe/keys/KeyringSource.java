package org.undercroft.tripe.keys;

import java.io.IOException;
import java.util.Optional;
import org.undercroft.api.key.Keyring;

/** Where a keyring comes from. */
public interface KeyringSource {
    /** What messages call it. */
    String name();

    /** The keyring, the first time and whenever it has changed since the last call. */
    Optional<Keyring> readIfChanged() throws IOException;
}
