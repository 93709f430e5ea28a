package org.undercroft.api.key;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.crypto.Hash;

/**
 * The service that reads and changes keyring files. A damaged line is reported, passed over, and kept when the file
 * is saved. Within one process nothing else may open a keyring: closing it would drop the process's lock.
 */
@ProviderType
public interface Keyrings {
    /** The same service, but giving its reports of damaged lines to {@code warnings} in place of the log. */
    Keyrings reportingTo(Consumer<String> warnings);

    Keyring read(Path file) throws IOException;

    /** Reads the rest of {@code in}, which messages call {@code name}. */
    Keyring read(InputStream in, String name) throws IOException;

    /**
     * Runs {@code change} under the file's lock, and saves atomically unless it throws. Creates a missing file.
     * Others wait ten seconds at most, so {@code change} must be quick. It must not read the file again.
     */
    void update(Path file, Change change) throws IOException;

    /** What {@link #update} does to a keyring. */
    @ConsumerType
    @FunctionalInterface
    interface Change {
        void apply(Keyring.Editor keyring) throws IOException;
    }

    /** Makes {@code keys} the whole of {@code file}, with the same care as {@link #update}. */
    void write(Path file, List<Key> keys) throws IOException;

    /** Writes {@code keys} in the form of a keyring file. */
    void write(OutputStream out, List<Key> keys) throws IOException;

    /** {@code data} encrypted under {@code passphrase}, which the caller wipes. Deliberately slow. */
    KeyData.Locked lock(KeyData data, char[] passphrase);

    /** What is inside one lock; empty if the passphrase is wrong. The caller wipes {@code passphrase}. */
    Optional<KeyData> unlock(KeyData.Locked locked, char[] passphrase);

    /** {@code key} with every locked component opened. Asks for a passphrase only if there is one. */
    Key unlock(Key key, Passphrases passphrases) throws IOException;

    /** The fingerprint of the key's id, type, attributes and non-secret components. */
    byte[] fingerprint(Key key, Hash hash);

    /** The fingerprint of the key's id, type, attributes and the components that are {@code wanted}. */
    byte[] fingerprint(Key key, Hash hash, Predicate<KeyData.Leaf> wanted);
}
