package org.undercroft.api.tunnel;

import java.io.IOException;
import org.osgi.annotation.versioning.ConsumerType;

/** A kind of tunnel. It is a thread-safe service with the property {@code name}. */
@ConsumerType
public interface TunnelDriver {
    /** The service property that repeats {@link #name()}. */
    String NAME = "name";

    String name();

    /** A tunnel for the peer so named. */
    Tunnel open(String peer) throws IOException;
}
