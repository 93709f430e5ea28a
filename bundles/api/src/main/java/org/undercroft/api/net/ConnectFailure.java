package org.undercroft.api.net;

import org.osgi.annotation.versioning.ProviderType;

/** Why a connection could not be made. */
@ProviderType
public interface ConnectFailure {
    /** The causes that a protocol may need to tell apart. More may be added. */
    enum Kind {
        REFUSED,
        NETWORK_UNREACHABLE,
        HOST_UNREACHABLE,
        TIMED_OUT,
        OTHER
    }

    Kind kind();

    /** A phrase for a log, such as "connection refused". */
    String reason();
}
