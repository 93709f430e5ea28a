package org.undercroft.api.auth;

import java.net.InetSocketAddress;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What is known of a client, none of it proved but its address. */
@ProviderType
public interface Claim {
    /** The server's end of the connection. */
    InetSocketAddress local();

    InetSocketAddress remote();

    /** The name that came with a password, decoded as UTF-8. It may hold any character. */
    Optional<String> user();

    /** The password's bytes, if one came. The server wipes them later, so neither change nor keep them. */
    Optional<byte[]> password();

    /** The user that the client's host names (RFC 1413). The first call for a connection blocks while it asks. */
    Optional<String> identUser();
}
