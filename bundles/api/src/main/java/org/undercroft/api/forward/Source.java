package org.undercroft.api.forward;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Descriptors;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;

/** Where connections come from. Each is either {@link Listening} or {@link Transient}. */
@ConsumerType
public interface Source {
    /** For logs and listings. A reload keeps a listener whose source has the same name as before. */
    String name();

    /** A source that stays, and takes clients. */
    @ConsumerType
    interface Listening extends Source {
        Listener listen(Network network) throws IOException;

        /** Called in place of {@link #listen} when a reload gives this source its predecessor's listener. */
        default void inherit() throws IOException {}

        /** Whether this cannot listen while {@code other}, which has another name, does. */
        default boolean overlaps(Source other) {
            return false;
        }

        /** Runs as a callback of {@code client}. */
        default boolean admits(Connection client) {
            return true;
        }
    }

    /** A source that makes one connection, at once. */
    @ConsumerType
    interface Transient extends Source {
        Descriptors open() throws IOException;
    }
}
