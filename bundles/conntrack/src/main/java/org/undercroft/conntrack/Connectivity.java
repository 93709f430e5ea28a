package org.undercroft.conntrack;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.undercroft.api.monitor.NetworkMonitor.Verdict;

/** Who says that the network is down, whatever the routing table shows. Thread-safe. */
final class Connectivity {
    private final SortedMap<String, List<String>> offline = new TreeMap<>();
    private List<String> manuallyDown = List.of();

    synchronized void report(String monitor, Verdict verdict, List<String> reason) {
        if (verdict == Verdict.OFFLINE) {
            offline.put(monitor, reason);
        } else {
            offline.remove(monitor);
        }
    }

    /** Only a manual {@code up} undoes a manual {@code down}. It also overrules what monitors have said so far. */
    synchronized void manually(boolean up, List<String> reason) {
        manuallyDown = up ? List.of() : reason;
        if (up) {
            offline.clear();
        }
    }

    /** The reason for which every group must be down, if there is one. */
    synchronized Optional<List<String>> objection() {
        return manuallyDown.isEmpty() ? offline.values().stream().findFirst() : Optional.of(manuallyDown);
    }
}
