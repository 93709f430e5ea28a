package org.undercroft.api.forward;

import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.net.Connection;

/** Where connections go. */
@ConsumerType
public interface Target {
    /** For logs and listings. */
    String name();

    /**
     * Makes the other end for {@code client}, by way of {@link Connection#dial}. Runs as one of its callbacks.
     *
     * @param failed takes a phrase for the log, such as "connection refused"
     */
    void connect(Connection client, Consumer<Connection> connected, Consumer<String> failed);
}
