package org.undercroft.conntrack;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.undercroft.api.monitor.NetworkMonitor;

/** Makes trackers, and keeps them supplied with the monitors that are registered. */
@Component(service = Trackers.class)
public final class Trackers {
    private final List<NetworkMonitor> monitors = new CopyOnWriteArrayList<>();

    /** Weak, because a tracker's owner is the one who closes it. */
    private final Set<Tracker> made = Collections.newSetFromMap(new WeakHashMap<>());

    synchronized Tracker open(Path file) {
        Tracker tracker = new Tracker(file, Routes::askKernel, () -> List.copyOf(monitors));
        made.add(tracker);
        return tracker;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    synchronized void addMonitor(NetworkMonitor monitor) {
        monitors.addFirst(monitor);
        made.forEach(Tracker::monitorsChanged);
    }

    synchronized void removeMonitor(NetworkMonitor monitor) {
        monitors.remove(monitor);
        made.forEach(Tracker::monitorsChanged);
    }
}
