package org.undercroft.tripe.daemon;

import java.io.IOException;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.posix.Poller;
import org.undercroft.api.posix.Posix;
import org.undercroft.support.Problems;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.keys.KeyStore;
import org.undercroft.tripe.server.Rehearsal;

/**
 * Runs a {@link Rehearsal} over a loopback socket of its own, so that the JVM compiles the packet path before real
 * packets need it. It takes short turns on the server's thread, which therefore serves from the start.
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

    private final EventLoop loop;
    private final Poller poller;
    private final Sockets sockets;
    private final Rehearsal rehearsal;
    private final long deadline = System.nanoTime() + LONGEST.toNanos();
    private int turn;

    WarmUp(Posix posix, KeyStore keys, EventLoop loop) throws IOException {
        this.loop = loop;
        Context context = new Context(new Timers(), InstantSource.system(), new SecureRandom());
        poller = posix.poller();
        sockets = new Sockets(posix, poller, context.events());
        rehearsal = new Rehearsal(keys, sockets, context);
    }

    void start() {
        try {
            sockets.bind(List.of(InetAddress.getLoopbackAddress()), 0, rehearsal.receiver());
            rehearsal.begin(sockets.addresses().getFirst());
            loop.post(this::takeTurn);
        } catch (IOException e) {
            giveUp(e);
        }
    }

    /** Closes the socket. Call it on the server's thread, when no more turns will run. */
    void close() {
        sockets.close();
        poller.close();
    }

    private void takeTurn() {
        if (++turn > TURNS || System.nanoTime() > deadline) {
            close();
            return;
        }
        if (turn % TURNS_PER_KEY == 0) {
            rehearsal.rekey();
        }
        if (turn % TURNS_PER_BURST == 0) {
            rehearsal.send(BURST, FULL_PACKET);
        } else {
            rehearsal.send(1, turn % SMALL_PACKET);
        }
        try {
            poller.poll(0).forEach(Runnable::run);
            loop.post(this::takeTurn);
        } catch (IOException e) {
            giveUp(e);
        }
    }

    private void giveUp(IOException cause) {
        LOG.debug("no warm-up: {}", Problems.describe(cause));
        close();
    }
}
