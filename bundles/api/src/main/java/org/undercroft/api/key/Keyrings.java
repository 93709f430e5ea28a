package org.undercroft.api.key;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.crypto.Hash;

/** The service that reads and changes keyring files. */
@ProviderType
public interface Keyrings {
    Keyring read(Path file) throws IOException;

    /** Runs {@code change} under the file's lock, and saves atomically unless it throws. Creates a missing file. */
    void update(Path file, Change change) throws IOException;

    /** What {@link #update} does to a keyring. */
    @ConsumerType
    @FunctionalInterface
    interface Change {
        void apply(Keyring.Editor keyring) throws IOException;
    }

    /** {@code key} with every locked component opened. Asks for a passphrase only if there is one. */
    Key unlock(Key key, Passphrases passphrases) throws IOException;

    /** The fingerprint of the key's id, type, attributes and non-secret components. */
    byte[] fingerprint(Key key, Hash hash);
}
