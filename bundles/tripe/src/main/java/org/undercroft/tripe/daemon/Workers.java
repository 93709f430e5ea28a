package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.undercroft.api.posix.Posix;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.server.Lane;
import org.undercroft.tripe.server.Lanes;

/** A server's lanes, with a thread for each. A new peer goes to the one that has fewest. */
final class Workers implements Lanes {
    private static final int MOST = 16;

    private final Sockets sockets;
    private final EventLoop home;
    private final List<Worker> workers = new ArrayList<>();

    Workers(Sockets sockets, EventLoop home) {
        this.sockets = sockets;
        this.home = home;
    }

    /** One for each core that the process may use. */
    static int wanted() {
        return Math.min(MOST, Runtime.getRuntime().availableProcessors());
    }

    /** Makes the lanes. Call {@link #stop} afterwards, even if this fails. */
    void prepare(Posix posix, Events events, Worker.Office office) throws IOException {
        for (int i = 0; i < sockets.lanes(); i++) {
            workers.add(new Worker(posix, sockets.ofLane(i), home, events));
            workers.getLast().listen(office);
        }
    }

    /** A server cannot do without any of its lanes, so it ends if one does. */
    void start() {
        for (int i = 0; i < workers.size(); i++) {
            workers.get(i).start("tripe-lane-" + i, () -> home.post(home::abort));
        }
    }

    void stop() {
        workers.forEach(Worker::stop);
    }

    @Override
    public Lane laneFor(InetSocketAddress remote) {
        Worker idlest = Collections.min(workers, Comparator.comparingInt(worker -> worker.lane.size()));
        return workers.get(sockets.assign(remote, workers.indexOf(idlest))).lane;
    }
}
