package org.undercroft.api.key;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The keys of one file as it was read, without those that are past both their expiry and their deletion time. */
@ProviderType
public interface Keyring {
    /** In the file's order. */
    List<Key> keys();

    Optional<Key> byId(int id);

    Optional<Key> byTag(String tag);

    /** By tag; failing that by hex id; failing that the latest-expiring unexpired key of that type. */
    Optional<Key> find(String name);

    /** Like {@link #find}, but throws a {@link KeyException} that names the file and the remedy. */
    Key require(String name);

    /** A keyring that is being changed. */
    @ProviderType
    interface Editor extends Keyring {
        /**
         * Adds {@code key}, or replaces the one with its id.
         *
         * @throws org.undercroft.api.CroftException if another key has its tag, or a keyring cannot hold it
         */
        void put(Key key);

        void remove(int id);
    }
}
