package org.undercroft.socks.session;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Session;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Addresses;

/** What the network keeps about a session. A later version of this bundle reads it, so the keys and types must stay. */
public final class SessionDetails {
    private static final String COMMAND = "command";
    private static final String CLIENT = "client";
    private static final String USER = "user";
    private static final String TARGET = "target";
    private static final String NAME = "name";
    private static final String LINE = "line";

    private SessionDetails() {}

    /** A row of {@code socks:sessions}. */
    public static Map<String, Object> row(Session session) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", session.id());
        for (String key : List.of(COMMAND, CLIENT, USER, TARGET, NAME, LINE)) {
            Object value = Objects.requireNonNullElse(session.details().get(key), "");
            row.put(key, value instanceof InetSocketAddress address ? Addresses.show(address) : value);
        }
        row.put("seconds", Duration.between(session.began(), Instant.now()).toSeconds());
        row.put("sent", session.bytesIn());
        row.put("received", session.bytesOut());
        return row;
    }

    public static boolean isOfUser(Session session, String user) {
        return !user.isEmpty() && user.equals(session.details().get(USER));
    }

    public static boolean isFrom(Session session, InetAddress address) {
        return session.details().get(CLIENT) instanceof InetSocketAddress client && address.equals(client.getAddress());
    }

    static void describe(Connection connection, Operation operation, Verdict verdict, Optional<String> user) {
        connection.describe(
                Context.OWNER,
                Map.of(
                        COMMAND, operation.word(),
                        CLIENT, verdict.from().socket(),
                        USER, user.orElse(""),
                        TARGET, verdict.to().socket(),
                        NAME, verdict.to().name().orElse(""),
                        LINE, verdict.passedBy().line()));
    }
}
