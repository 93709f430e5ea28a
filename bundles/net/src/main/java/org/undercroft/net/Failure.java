package org.undercroft.net;

import io.netty.channel.ConnectTimeoutException;
import java.net.NoRouteToHostException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.net.ConnectFailure;
import org.undercroft.support.Problems;

/** Netty's exceptions, sorted and put into words. */
record Failure(Kind kind, String reason) implements ConnectFailure {
    /** Netty's messages are like "bind(..) failed with error(-98): Address already in use". */
    private static final Pattern SYSTEM_ERROR = Pattern.compile("(?:\\(-(\\d+)\\)|failed): ([^:]+)");

    private static final Map<String, Kind> KINDS_BY_ERRNO = Map.of("110", Kind.TIMED_OUT, "111", Kind.REFUSED);

    /**
     * Netty has one exception for a missing network and a missing host. The routing table reports the first
     * {@code immediately}, whereas finding out the second takes packets.
     */
    static Failure of(Throwable cause, boolean immediately) {
        return switch (cause) {
            case ConnectTimeoutException _ -> new Failure(Kind.TIMED_OUT, "connection timed out");
            case NoRouteToHostException _
            when immediately -> new Failure(Kind.NETWORK_UNREACHABLE, "network is unreachable");
            case NoRouteToHostException _ -> new Failure(Kind.HOST_UNREACHABLE, "no route to host");
            default -> new Failure(kindOf(cause), describe(cause));
        };
    }

    /** The system's own words for {@code cause}, without the name of the call that failed. */
    static String describe(Throwable cause) {
        String message = Problems.describe(cause);
        Matcher error = SYSTEM_ERROR.matcher(message);
        return error.find() ? error.group(2).toLowerCase(Locale.ROOT) : message;
    }

    /** By number, since the words depend on the locale. */
    private static Kind kindOf(Throwable cause) {
        Matcher error = SYSTEM_ERROR.matcher(Problems.describe(cause));
        return error.find() && error.group(1) != null
                ? KINDS_BY_ERRNO.getOrDefault(error.group(1), Kind.OTHER)
                : Kind.OTHER;
    }
}
