package org.undercroft.conntrack;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.CroftException;
import org.undercroft.api.monitor.NetworkMonitor;
import org.undercroft.api.monitor.NetworkMonitor.Verdict;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.service.Announcer;
import org.undercroft.support.service.ConfigFile;

/** Tracking for one run of a server: a thread that looks at the network whenever it is given a reason. */
final class Watch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Tracker.NAME);

    /** A tunnel's own routes can change the choice that made it. After so many quick changes, there is a pause. */
    private static final int FLAPS = 10;

    private static final Duration QUICK = Duration.ofSeconds(1);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    /** A reason to look, which is decisive if it came with a verdict or from a person. */
    private record Prompt(List<String> reason, boolean decisive, CountDownLatch done) {}

    private final ConfigFile<Configuration> file;
    private final Connectivity connectivity;
    private final Supplier<List<NetworkMonitor>> available;
    private final Announcer announcer;
    private final Switchboard switchboard;
    private final Monitors monitors;
    private final BlockingQueue<Prompt> prompts = new LinkedBlockingQueue<>();
    private final AtomicBoolean stale = new AtomicBoolean(true);
    private final Thread thread;
    private volatile boolean closed;

    Watch(
            AdminServer server,
            ConfigFile<Configuration> file,
            Connectivity connectivity,
            Routes routes,
            Supplier<List<NetworkMonitor>> available) {
        this.file = file;
        this.connectivity = connectivity;
        this.available = available;
        announcer = new Announcer(server, Tracker.NAME);
        switchboard = new Switchboard(server, routes);
        monitors = new Monitors(this::reported, announcer);
        thread = Thread.ofPlatform().daemon().name(Tracker.NAME).unstarted(this::run);
    }

    Watch start() {
        thread.start();
        return this;
    }

    List<Switchboard.Status> statuses() {
        return switchboard.latest();
    }

    /** The file or the registered monitors have changed. */
    void reconfigure(String reason) {
        stale.set(true);
        prompt(List.of(reason), false);
    }

    void look(List<String> reason) {
        prompt(reason, false);
    }

    /** Returns once the peers have been started and stopped. */
    void lookAndWait(List<String> reason) throws InterruptedException {
        CountDownLatch done = prompt(reason, true);
        while (!done.await(1, TimeUnit.SECONDS)) {
            if (closed) {
                throw new AdminFailure("the TrIPE server has stopped", "no-server");
            }
        }
    }

    /** Leaves the peers as they are. */
    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }

    private void reported(String monitor, Verdict verdict, List<String> reason) {
        connectivity.report(monitor, verdict, reason);
        prompt(reason, verdict != Verdict.UNKNOWN);
    }

    private CountDownLatch prompt(List<String> reason, boolean decisive) {
        Prompt prompt = new Prompt(reason, decisive, new CountDownLatch(1));
        prompts.add(prompt);
        return prompt.done;
    }

    private void run() {
        try {
            configure();
            int flaps = 0;
            long lastChange = System.nanoTime();
            while (!closed) {
                if (answerPrompts()) {
                    flaps = System.nanoTime() - lastChange < QUICK.toNanos() ? flaps + 1 : 0;
                    if (flaps == FLAPS) {
                        announcer.warn("flapping");
                        Thread.sleep(PAUSE);
                        flaps = 0;
                    }
                    lastChange = System.nanoTime();
                }
            }
        } catch (InterruptedException _) {
            // It was closed.
        } finally {
            monitors.runOnly(List.of());
        }
    }

    /** Answers all that are waiting with one look. Returns whether that changed anything unasked. */
    private boolean answerPrompts() throws InterruptedException {
        List<Prompt> batch = new ArrayList<>(List.of(prompts.take()));
        prompts.drainTo(batch);
        Prompt chief =
                batch.reversed().stream().filter(Prompt::decisive).findFirst().orElse(batch.getFirst());
        try {
            configure();
            return switchboard.reconcile(file.current(), connectivity.objection(), chief.reason) && !chief.decisive;
        } catch (IOException | CroftException e) {
            if (!closed) {
                LOG.warn("cannot change the peers: {}", Printable.of(Problems.describe(e)));
            }
            return false;
        } finally {
            batch.forEach(prompt -> prompt.done.countDown());
        }
    }

    private void configure() {
        if (!stale.getAndSet(false)) {
            return;
        }
        announcer.check(file);
        Set<String> missing = new TreeSet<>(file.current().monitors());
        monitors.runOnly(available.get().stream()
                .filter(monitor -> missing.remove(monitor.name()))
                .toList());
        for (String name : missing) {
            announcer.warn("unknown-monitor", name);
            look(List.of("monitor-stopped", name));
        }
    }
}
