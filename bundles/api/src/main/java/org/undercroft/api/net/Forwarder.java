package org.undercroft.api.net;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A node's port forwarder. */
@ProviderType
public interface Forwarder {
    /** A source and its target. */
    @ProviderType
    interface Forward {
        /** Such as {@code 0.0.0.0:8080} or {@code unix:/run/web}. No two forwards have the same. */
        String source();

        String target();

        /** How many connections are open now. */
        int connections();

        /** Stops listening. Open connections carry on. */
        void remove();
    }

    /**
     * Starts all the forwards in {@code statements}, which are in the language of {@code fw.conf}, or none of them.
     *
     * @throws org.undercroft.api.CroftException giving the line and column of the statement at fault
     */
    void add(String statements);

    /**
     * Puts {@code etc/fw.conf} as it is now in place of the one read before. Connections, unchanged listeners and added
     * forwards carry on, and a failure changes nothing.
     *
     * @throws org.undercroft.api.CroftException giving the file, line and column of the statement at fault
     */
    void reload() throws IOException;

    /** Those whose sources listen, oldest first. */
    List<Forward> forwards();
}
