package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.posix.Posix;
import org.undercroft.support.Problems;
import org.undercroft.support.Resources;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.keys.Suite;
import org.undercroft.tripe.server.Rehearsal;

/**
 * Runs a {@link Rehearsal} on a lane and a loopback socket of its own, so that the JVM compiles the packet path before
 * real packets need it.
 */
final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    /** Well past the count at which the JVM optimises a method, so that it has finished by the end. */
    private static final int TURNS = 30_000;

    /** A slow cipher gains little from compiling, and would hold real traffic up. */
    private static final Duration LONGEST = Duration.ofSeconds(4);

    private static final int TURNS_PER_KEY = 250;
    private static final int TURNS_PER_BURST = 16;
    private static final int BURST = 8;
    private static final int FULL_PACKET = 1420;
    private static final int SMALL_PACKET = 199;

    private final Worker worker;
    private final Rehearsal rehearsal;
    private final long deadline = System.nanoTime() + LONGEST.toNanos();
    private int turn;

    private WarmUp(Worker worker, Rehearsal rehearsal) {
        this.worker = worker;
        this.rehearsal = rehearsal;
    }

    /** Returns what ends it early. Call both on the server's thread. */
    static Runnable start(Posix posix, Suite suite, EventLoop home) {
        if (Boolean.getBoolean("undercroft.warmup.disabled")) {
            return () -> {};
        }
        Resources opened = new Resources();
        try {
            Sockets sockets = Sockets.bind(posix, List.of(InetAddress.getLoopbackAddress()), 0, 1);
            opened.add(sockets::close);
            // Nobody listens to this context's events.
            Context context = new Context(new Timers(), InstantSource.system(), new SecureRandom());
            Worker worker = new Worker(posix, sockets.ofLane(0), home, context.events());
            opened.add(worker::stop);
            worker.listen((_, _) -> Optional.empty());
            context.timers().advanceTo(worker.now());
            Rehearsal rehearsal =
                    new Rehearsal(suite, worker.lane, sockets.addresses().getFirst(), context);
            worker.loop.post(new WarmUp(worker, rehearsal)::takeTurn);
            worker.start("tripe-warm-up", () -> home.post(opened::release));
        } catch (IOException e) {
            LOG.debug("no warm-up: {}", Problems.describe(e));
            opened.release();
        }
        return opened::release;
    }

    private void takeTurn() {
        if (++turn > TURNS || System.nanoTime() > deadline) {
            worker.loop.stop();
            return;
        }
        worker.loop.post(this::takeTurn);
        if (turn % TURNS_PER_KEY == 0) {
            rehearsal.rekey();
        }
        if (turn % TURNS_PER_BURST == 0) {
            rehearsal.send(BURST, FULL_PACKET);
        } else {
            rehearsal.send(1, turn % SMALL_PACKET);
        }
    }
}
