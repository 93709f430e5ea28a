package org.undercroft.conntrack;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.undercroft.api.monitor.NetworkMonitor;
import org.undercroft.api.monitor.NetworkMonitor.Verdict;
import org.undercroft.support.Problems;
import org.undercroft.support.service.Announcer;

/** Runs the monitors that are wanted, each on a thread of its own, and restarts any that fails. Thread-safe. */
final class Monitors {
    /** Takes the reports of all the monitors. */
    interface Listener {
        void report(String monitor, Verdict verdict, List<String> reason);
    }

    private static final Duration RESTART_DELAY = Duration.ofSeconds(30);

    private final Listener listener;
    private final Announcer announcer;
    private final Map<NetworkMonitor, Thread> running = new HashMap<>();

    Monitors(Listener listener, Announcer announcer) {
        this.listener = listener;
        this.announcer = announcer;
    }

    synchronized void runOnly(List<NetworkMonitor> wanted) {
        for (NetworkMonitor monitor : List.copyOf(running.keySet())) {
            if (!wanted.contains(monitor)) {
                Objects.requireNonNull(running.remove(monitor)).interrupt();
                listener.report(monitor.name(), Verdict.UNKNOWN, List.of("monitor-stopped", monitor.name()));
            }
        }
        for (NetworkMonitor monitor : wanted) {
            // Not a virtual thread, because a monitor may wait in a system call.
            running.computeIfAbsent(
                    monitor,
                    _ -> Thread.ofPlatform()
                            .daemon()
                            .name("conntrack-" + monitor.name())
                            .start(() -> watch(monitor)));
        }
    }

    private void watch(NetworkMonitor monitor) {
        Thread self = Thread.currentThread();
        NetworkMonitor.Observer observer = (verdict, reason) -> relay(monitor, self, verdict, List.of(reason));
        try {
            while (isCurrent(monitor, self)) {
                try {
                    monitor.watch(observer);
                    return;
                } catch (IOException | RuntimeException e) {
                    announcer.warn("monitor-failed", monitor.name(), Problems.describe(e));
                    observer.report(Verdict.UNKNOWN, "monitor-stopped", monitor.name());
                    Thread.sleep(RESTART_DELAY);
                }
            }
        } catch (InterruptedException _) {
            // It is no longer wanted.
        }
    }

    private synchronized void relay(NetworkMonitor monitor, Thread thread, Verdict verdict, List<String> reason) {
        if (isCurrent(monitor, thread)) {
            listener.report(monitor.name(), verdict, reason);
        }
    }

    private synchronized boolean isCurrent(NetworkMonitor monitor, Thread thread) {
        return thread.equals(running.get(monitor));
    }
}
