package org.undercroft.api.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.osgi.annotation.versioning.ProviderType;

/** The owner of listening sockets and connections, which therefore outlive the bundles that ask for them. */
@ProviderType
public interface Network {
    /**
     * Listens on {@code address}, or takes over a listener {@linkplain Listener#release released} there. A wildcard
     * address stands for its own family alone. This blocks, so a connection's callback must not call it.
     *
     * @throws IOException naming the address and the cause
     */
    Listener listen(InetSocketAddress address) throws IOException;
}
