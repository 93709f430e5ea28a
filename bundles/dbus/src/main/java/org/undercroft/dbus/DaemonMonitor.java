package org.undercroft.dbus;

import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.monitor.NetworkMonitor;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/** A monitor that follows one daemon, through restarts of the daemon and of the bus. */
abstract class DaemonMonitor implements NetworkMonitor {
    private static final Logger LOG = LoggerFactory.getLogger("conntrack");
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final String name;
    private final String busName;

    DaemonMonitor(String name, String busName) {
        this.name = name;
        this.busName = busName;
    }

    /** Reports the daemon's state, and then what its signals say, until it goes. */
    abstract void follow(Daemon daemon, Observer observer) throws IOException, InterruptedException;

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final void watch(Observer observer) throws InterruptedException {
        boolean knownAbsent = false;
        while (true) {
            try (Bus bus = Bus.connect(busName)) {
                while (!bus.findDaemon()) {
                    knownAbsent = knownAbsent || reportAbsent(observer, busName + " is not on the bus");
                    bus.awaitChangeOfOwner();
                }
                knownAbsent = false;
                LOG.info("{}: following {}", name, busName);
                follow(bus, observer);
            } catch (IOException e) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                knownAbsent = knownAbsent || reportAbsent(observer, Problems.describe(e));
            }
            Thread.sleep(RETRY);
        }
    }

    private boolean reportAbsent(Observer observer, String cause) {
        LOG.warn("{}: {}; going by the routes until it is back", name, Printable.of(cause));
        observer.report(Verdict.UNKNOWN, name, "absent");
        return true;
    }
}
