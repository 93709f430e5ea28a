package org.undercroft.api.posix;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that follows this host's place in the network. */
@ProviderType
public interface HostNetwork {
    /** A netlink socket that gets a message whenever a link, address, route or routing rule changes. */
    Descriptor changes() throws IOException;

    /** Asks the system's resolver, with none of the JVM's caching. Gives at least one address, the best first. */
    List<InetAddress> lookUp(String host) throws IOException, InterruptedException;
}
