package org.undercroft.api.tunnel;

import java.io.IOException;
import java.net.InetAddress;
import org.osgi.annotation.versioning.ConsumerType;

/** The settings of a tunnel's network interface. Repeating a change does no harm. */
@ConsumerType
public interface Link {
    int mtu() throws IOException;

    /** Gives the interface another name. It must be down. */
    default void rename(String name) throws IOException {
        throw new IOException("its driver cannot rename it");
    }

    void bringUp(int mtu) throws IOException;

    void addAddress(InetAddress address, int prefixLength) throws IOException;

    /** Routes a network through this link, which must be up. */
    void addRoute(InetAddress network, int prefixLength) throws IOException;
}
