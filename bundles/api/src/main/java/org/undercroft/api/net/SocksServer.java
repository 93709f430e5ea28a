package org.undercroft.api.net;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A node's SOCKS server. */
@ProviderType
public interface SocksServer {
    /**
     * Serves new clients as {@code etc/sockd.conf} now says. Sessions carry on, and a failure changes nothing.
     *
     * @return warnings about the file
     * @throws org.undercroft.api.CroftException giving the line at fault
     */
    List<String> reload() throws IOException;
}
