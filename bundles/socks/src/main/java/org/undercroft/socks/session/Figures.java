package org.undercroft.socks.session;

import java.util.concurrent.atomic.LongAdder;
import org.undercroft.api.status.Report;

/** Counts what a server does. Safe for use by any thread. */
public final class Figures {
    final LongAdder clients = new LongAdder();
    final LongAdder clientsBlocked = new LongAdder();
    final LongAdder loginsFailed = new LongAdder();
    final LongAdder requestsServed = new LongAdder();
    final LongAdder requestsBlocked = new LongAdder();
    final LongAdder requestsFailed = new LongAdder();
    final LongAdder datagramsRelayed = new LongAdder();
    final LongAdder datagramsDropped = new LongAdder();

    public void report(Report report) {
        report.counter("clients", "Connections from clients", clients.sum());
        report.counter("blocked_clients", "Clients turned away on arrival", clientsBlocked.sum());
        report.counter("failed_logins", "Clients that failed to authenticate", loginsFailed.sum());
        report.counter("served_requests", "Requests that were carried out", requestsServed.sum());
        report.counter("blocked_requests", "Requests that a rule or a limit blocked", requestsBlocked.sum());
        report.counter("failed_requests", "Requests that could not be carried out", requestsFailed.sum());
        report.counter("relayed_datagrams", "Datagrams relayed in either direction", datagramsRelayed.sum());
        report.counter("dropped_datagrams", "Datagrams that were not relayed", datagramsDropped.sum());
    }
}
