package org.undercroft.conntrack.monitor;

import java.time.Duration;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.monitor.NetworkMonitor;

/** Has conntrack look every five minutes, in case the other monitors missed something. */
@Component(property = NetworkMonitor.NAME + "=timer")
public final class IntervalTimer implements NetworkMonitor {
    private final Duration interval;

    public IntervalTimer() {
        this(Duration.ofMinutes(5));
    }

    IntervalTimer(Duration interval) {
        this.interval = interval;
    }

    @Override
    public String name() {
        return "timer";
    }

    @Override
    public void watch(Observer observer) throws InterruptedException {
        while (true) {
            Thread.sleep(interval);
            observer.report(Verdict.UNKNOWN, "interval-timer");
        }
    }
}
