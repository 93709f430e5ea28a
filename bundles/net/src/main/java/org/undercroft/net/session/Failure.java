package org.undercroft.net.session;

import java.io.IOException;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.net.channel.Errno;

/** Why a connection could not be made. */
record Failure(Kind kind, String reason) implements ConnectFailure {
    static final Failure TIMED_OUT = new Failure(Kind.TIMED_OUT, "connection timed out");

    static Failure of(IOException cause) {
        Kind kind = switch (Errno.of(cause)) {
            case Errno.ECONNREFUSED -> Kind.REFUSED;
            case Errno.ENETUNREACH -> Kind.NETWORK_UNREACHABLE;
            case Errno.EHOSTUNREACH -> Kind.HOST_UNREACHABLE;
            case Errno.ETIMEDOUT -> Kind.TIMED_OUT;
            default -> Kind.OTHER;
        };
        return new Failure(kind, Errno.describe(cause));
    }
}
