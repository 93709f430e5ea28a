package org.undercroft.fw.run;

import java.time.Duration;
import java.util.Map;
import org.undercroft.api.forward.Source;
import org.undercroft.api.net.Connection;
import org.undercroft.fw.config.Statement;
import org.undercroft.support.Addresses;

/** Joins each connection of one statement's source to its target. Its methods run as a connection's callbacks. */
final class Joiner {
    private final Statement statement;
    private final String source;
    private final String target;
    private final Site site;
    private final Counts counts;
    private final Identifier identifier;

    Joiner(Statement statement, Site site, Counts counts, Identifier identifier) {
        this.statement = statement;
        this.source = statement.source().name();
        this.target = statement.target().name();
        this.site = site;
        this.counts = counts;
        this.identifier = identifier;
    }

    /** Returns false, having closed the connection, if the client is not allowed in. */
    boolean admit(Source.Listening listening, Connection client) {
        boolean admitted = listening.admits(client);
        if (statement.terms().logging() && site.log().informs()) {
            site.info(source + (admitted ? ": accepted " : ": refused ") + who(client));
            if (statement.terms().identifying() && isOverIp(client)) {
                identifier.identify(source, client.local(), client.remote());
            }
        }
        if (!admitted) {
            counts.refused().increment();
            client.close();
        }
        return admitted;
    }

    void join(Connection client) {
        counts.accepted().increment();
        client.describe(Forwarding.OWNER, Map.of("source", source, "target", target, "client", client.remote()));
        statement.target().connect(client, other -> relay(client, other), reason -> giveUp(client, reason));
    }

    /** Like {@link #join}, for the one connection of a transient source, whose fate is worth reporting. */
    void joinTransient(Connection connection) {
        connection.onEnd(() -> connection.session().failure().ifPresent(reason -> {
            site.warn(source + ": the connection to " + target + " broke: " + reason);
            site.activity().failed();
        }));
        join(connection);
    }

    private void relay(Connection client, Connection other) {
        Duration idleLimit = statement.terms().idleLimit();
        if (idleLimit.isZero()) {
            client.relay(other);
        } else {
            client.prepareRelay(other).idleLimit(idleLimit).start();
        }
    }

    private void giveUp(Connection client, String reason) {
        counts.failed().increment();
        site.warn(source + ": cannot connect " + (isOverIp(client) ? who(client) + " " : "") + "to " + target + ": "
                + reason);
        if (statement.source() instanceof Source.Transient) {
            site.activity().failed();
        }
        client.close();
    }

    private static String who(Connection client) {
        return isOverIp(client) ? Addresses.show(client.remote()) : "a local client";
    }

    private static boolean isOverIp(Connection client) {
        return client.remote().getPort() != 0;
    }
}
