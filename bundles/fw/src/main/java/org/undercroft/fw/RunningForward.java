package org.undercroft.fw;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Listener;
import org.undercroft.api.net.Network;
import org.undercroft.fw.config.Statement;
import org.undercroft.support.Addresses;
import org.undercroft.support.Problems;

/** A statement in force: its listener, and what becomes of each client. */
record RunningForward(Statement statement, Listener listener, Logger log) {
    /** Starts all of {@code statements}, or none. */
    static List<RunningForward> startAll(Network network, List<Statement> statements, Logger log) {
        List<RunningForward> forwards = new ArrayList<>();
        for (Statement statement : statements) {
            try {
                forwards.add(new RunningForward(statement, network.listen(statement.source()), log));
            } catch (IOException e) {
                forwards.forEach(forward -> forward.listener().close());
                throw statement.place().error(Problems.describe(e));
            }
        }
        forwards.forEach(RunningForward::start);
        return forwards;
    }

    String source() {
        return Addresses.show(statement.source());
    }

    String target() {
        return Addresses.show(statement.target());
    }

    private void start() {
        listener.accept(statement.limit(), this::serve);
        log.info("forwarding {} to {}", source(), target());
    }

    private void serve(Connection client) {
        if (log.isInfoEnabled()) {
            log.info("{}: accepted {}", source(), Addresses.show(client.remote()));
        }
        InetSocketAddress target = statement.target();
        if (!target.isUnresolved()) {
            connect(client, List.of(target));
            return;
        }
        client.lookUp(
                names -> names.addressesOf(target.getHostString()).stream()
                        .map(address -> new InetSocketAddress(address, target.getPort()))
                        .toList(),
                addresses -> connect(client, addresses));
    }

    private void connect(Connection client, List<InetSocketAddress> addresses) {
        if (addresses.isEmpty()) {
            giveUp(client, "the name does not resolve");
        } else {
            client.connect(
                    addresses, List.of(), Duration.ZERO, client::relay, failure -> giveUp(client, failure.reason()));
        }
    }

    private void giveUp(Connection client, String reason) {
        log.warn("{}: cannot connect {} to {}: {}", source(), Addresses.show(client.remote()), target(), reason);
        client.close();
    }
}
