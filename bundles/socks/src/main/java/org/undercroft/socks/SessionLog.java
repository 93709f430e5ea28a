package org.undercroft.socks;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.net.Connection;
import org.undercroft.socks.rules.Rule;
import org.undercroft.socks.rules.Rule.Event;
import org.undercroft.socks.rules.Verdict;
import org.undercroft.support.Addresses;

/** Logs what the deciding rule asks for, about one client. {@code level} is "client" or "socks", as in the file. */
final class SessionLog {
    private static final Logger LOG = LoggerFactory.getLogger("socks");

    private final boolean enabled;
    private final Connection client;

    SessionLog(boolean enabled, Connection client) {
        this.enabled = enabled;
        this.client = client;
    }

    void passed(String level, Verdict verdict) {
        if (asks(verdict, Event.CONNECT)) {
            LOG.info("{}: connected", describe(level, verdict));
        }
        if (asks(verdict, Event.DISCONNECT)) {
            String session = describe(level, verdict);
            client.onEnd(() -> LOG.info("{}: disconnected", session));
        }
    }

    void blocked(String level, Verdict verdict) {
        if (asks(verdict, Event.CONNECT) || asks(verdict, Event.DISCONNECT) || asks(verdict, Event.ERROR)) {
            LOG.info("{}: blocked", describe(level, verdict));
        }
    }

    void failed(String level, Verdict verdict, String reason) {
        if (asks(verdict, Event.ERROR)) {
            LOG.warn("{}: {}", describe(level, verdict), reason);
        }
    }

    private boolean asks(Verdict verdict, Event event) {
        return enabled
                && verdict.rule().filter(rule -> rule.logged().contains(event)).isPresent();
    }

    /** A name here is safe to print: the handshake lets through only letters, digits and a few marks. */
    private String describe(String level, Verdict verdict) {
        Rule rule = verdict.rule().orElseThrow();
        return "%s %s (line %d): %s to %s%s"
                .formatted(
                        level,
                        rule.passes() ? "pass" : "block",
                        rule.line(),
                        Addresses.show(client.remote()),
                        Addresses.show(verdict.to().socketAddress()),
                        verdict.to().name().map(name -> " (" + name + ")").orElse(""));
    }
}
