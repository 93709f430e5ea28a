package org.undercroft.conntrack.monitor;

import java.io.IOException;
import java.time.Duration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.undercroft.api.monitor.NetworkMonitor;
import org.undercroft.api.posix.Descriptor;
import org.undercroft.api.posix.HostNetwork;
import org.undercroft.api.posix.Poller;
import org.undercroft.api.posix.Posix;
import org.undercroft.api.posix.SystemCallException;

/** Hears from the kernel of changes to links, addresses and routes. What changed does not matter, so it is not read. */
@Component(property = NetworkMonitor.NAME + "=netlink")
public final class NetlinkMonitor implements NetworkMonitor {
    /** Changes come in bursts, such as an address and then its routes. */
    private static final Duration SETTLING = Duration.ofMillis(100);

    /** A wait in the kernel cannot be interrupted, so it must end now and then. */
    private static final int LONGEST_WAIT_MILLIS = 1000;

    private static final int MOST_MESSAGES_AT_ONCE = 4096;
    private static final int ENOBUFS = 105;

    private final Posix posix;
    private final HostNetwork network;

    @Activate
    public NetlinkMonitor(@Reference Posix posix, @Reference HostNetwork network) {
        this.posix = posix;
        this.network = network;
    }

    @Override
    public String name() {
        return "netlink";
    }

    @Override
    public void watch(Observer observer) throws IOException, InterruptedException {
        try (Descriptor socket = network.changes();
                Poller poller = posix.poller()) {
            poller.watch(socket.number(), () -> {});
            observer.report(Verdict.UNKNOWN, "netlink", "initial-state");
            while (!Thread.interrupted()) {
                if (!poller.poll(LONGEST_WAIT_MILLIS).isEmpty()) {
                    Thread.sleep(SETTLING);
                    discardMessages(socket);
                    observer.report(Verdict.UNKNOWN, "netlink", "route-change");
                }
            }
        }
    }

    private static void discardMessages(Descriptor socket) throws IOException {
        byte[] start = new byte[1];
        try {
            int count = 0;
            while (count < MOST_MESSAGES_AT_ONCE && socket.read(start, 0, start.length) > 0) {
                count++;
            }
        } catch (SystemCallException e) {
            // An overflow loses messages, but still says that something has changed.
            if (e.errno() != ENOBUFS) {
                throw e;
            }
        }
    }
}
