package org.undercroft.socks.session;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Session;
import org.undercroft.socks.log.Journal;
import org.undercroft.socks.policy.Credentials;
import org.undercroft.socks.rules.Operation;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Rule.Event;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.log.Syslog.Severity;

/** Logs what the deciding rules ask for, about one client. Nothing is formatted that will not be logged. */
final class SessionLog {
    private static final int MOST_DATA = 1024;

    private final Context.Detail detail;
    private final Journal journal;
    private final Credentials credentials;
    private final List<String> farewells = new ArrayList<>(0);

    SessionLog(Context context, Connection client, Credentials credentials) {
        this.detail = context.detail();
        this.journal = context.journal();
        this.credentials = credentials;
        if (detail != Context.Detail.NOTHING) {
            journal.hold();
            Session session = client.session();
            client.onEnd(() -> ended(session));
        }
    }

    /** Here and below, {@code operation} is that of a socks rule; for a client rule it makes no difference. */
    void passed(Operation operation, Verdict verdict) {
        if (asks(verdict, Event.CONNECT)) {
            journal.log(Severity.INFO, describe(operation, verdict) + ": connected");
        }
        if (asks(verdict, Event.DISCONNECT)) {
            farewells.add(describe(operation, verdict));
        }
    }

    /** Like {@link #passed}, for one of the many targets that a session's datagrams may have. */
    void opened(Operation operation, Verdict verdict) {
        if (asks(verdict, Event.CONNECT)) {
            journal.log(Severity.INFO, describe(operation, verdict) + ": passed");
        }
    }

    void blocked(Operation operation, Verdict verdict) {
        if (asks(verdict, Event.CONNECT) || asks(verdict, Event.DISCONNECT) || asks(verdict, Event.ERROR)) {
            String why = verdict.objection().map(reason -> ": " + reason).orElse("");
            journal.log(Severity.INFO, describe(operation, verdict) + ": blocked" + why);
        }
    }

    void failed(Operation operation, Verdict verdict, Supplier<String> reason) {
        if (asks(verdict, Event.ERROR)) {
            journal.log(Severity.WARNING, describe(operation, verdict) + ": " + reason.get());
        }
    }

    boolean watches(Verdict verdict) {
        return asks(verdict, Event.IOOP) || asks(verdict, Event.DATA);
    }

    /** Leaves {@code data} as it is. */
    void moved(Operation operation, Verdict verdict, boolean fromClient, ByteBuffer data) {
        if (watches(verdict)) {
            String line = describe(operation, verdict) + ": " + data.remaining()
                    + (fromClient ? " bytes from the client" : " bytes to the client");
            if (asks(verdict, Event.DATA)) {
                line += ": " + escape(data.slice(data.position(), Math.min(data.remaining(), MOST_DATA)));
            }
            journal.log(Severity.INFO, line);
        }
    }

    private void ended(Session session) {
        for (String farewell : farewells) {
            journal.log(
                    Severity.INFO,
                    "%s: disconnected after %d s, %d bytes from the client and %d to it%s"
                            .formatted(
                                    farewell,
                                    Duration.between(session.began(), Instant.now())
                                            .toSeconds(),
                                    session.bytesIn(),
                                    session.bytesOut(),
                                    session.failure().map(why -> ": " + why).orElse("")));
        }
        journal.release();
    }

    private boolean asks(Verdict verdict, Event event) {
        return switch (detail) {
            case NOTHING -> false;
            case WHAT_RULES_ASK -> ruleAsks(verdict, event);
            case EVERY_VERDICT -> (event != Event.IOOP && event != Event.DATA) || ruleAsks(verdict, event);
        };
    }

    private static boolean ruleAsks(Verdict verdict, Event event) {
        return verdict.rule().isPresent() && verdict.rule().get().logged().contains(event);
    }

    private String describe(Operation operation, Verdict verdict) {
        return verdict.rule().map(Rule::title).orElse("no rule")
                + ": "
                + (operation == Operation.CONNECT ? "" : operation.word() + " ")
                + verdict.from()
                + " to "
                + verdict.to()
                + credentials.provedUser().map(user -> " for " + user).orElse("");
    }

    private static String escape(ByteBuffer data) {
        StringBuilder text = new StringBuilder();
        while (data.hasRemaining()) {
            byte next = data.get();
            if (next >= ' ' && next <= '~' && next != '\\') {
                text.append((char) next);
            } else {
                text.append("\\x").append(HexFormat.of().toHexDigits(next));
            }
        }
        return text.toString();
    }
}
