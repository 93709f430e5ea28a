package org.undercroft.connect;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.undercroft.connect.peers.Hook;
import org.undercroft.connect.peers.HostNames;
import org.undercroft.connect.peers.PeerRecord;
import org.undercroft.support.Problems;

/**
 * Decides what happens to one peer. Requests and the server's notifications take their turns in a mailbox, and each
 * stops the peer's {@link Pursuit} before it changes anything. The methods only post to the mailbox.
 */
final class Tether {
    private interface Step {
        void run() throws IOException, InterruptedException;
    }

    private final Surroundings surroundings;
    private final String name;
    private final PeerLink link;
    private final Lock changing = new ReentrantLock();
    private final ExecutorService mailbox =
            Executors.newSingleThreadExecutor(Thread.ofVirtual().factory());
    private volatile @Nullable Pursuit pursuit;
    private boolean saidGoodbye;

    Tether(Surroundings surroundings, String name) {
        this.surroundings = surroundings;
        this.name = name;
        link = new PeerLink(surroundings, name);
    }

    /** Present while we look after the peer, even if it is not in the server just now. */
    Optional<Pursuit> pursuit() {
        return Optional.ofNullable(pursuit).filter(found -> !found.abandoned());
    }

    Receipt call(PeerRecord peer) {
        return post(() -> pursue(peer, Optional.of(Duration.ZERO)));
    }

    /** Calls an active peer again now, or checks a passive one. */
    Receipt kick() {
        return post(() -> {
            Optional<PeerRecord> peer = pursuit().map(Pursuit::peer);
            if (peer.isPresent()) {
                pursue(peer.get(), peer.get().passive() ? Optional.empty() : Optional.of(Duration.ZERO));
            }
        });
    }

    /** Adds a passive peer that has called from {@code address}. A knock may be heard twice, and replaces nothing. */
    Receipt admit(PeerRecord peer, List<String> address, boolean replace) {
        return post(() -> {
            if (replace || !locked(link::isSetUp)) {
                release();
                link.add(plan(peer), address);
                pursue(peer, Optional.empty());
            }
        });
    }

    /** Takes on a peer that someone else has added. */
    Receipt adopt(PeerRecord peer) {
        return post(() -> {
            if (locked(() -> !link.isSetUp() && link.inServer())) {
                release();
                link.setUp(plan(peer));
                pursue(peer, Optional.empty());
            }
        });
    }

    Receipt drop() {
        return post(this::disconnect);
    }

    /** Follows a change to the peer's record, or its removal from the file. */
    Receipt update(Optional<PeerRecord> latest) {
        return post(() -> {
            Optional<PeerRecord> old = pursuit().map(Pursuit::peer);
            if (old.isPresent() && latest.filter(old.get()::sameAs).isEmpty()) {
                disconnect();
                if (latest.isPresent() && !latest.get().passive() && !old.get().passive()) {
                    pursue(latest.get(), Optional.of(Duration.ZERO));
                }
            }
        });
    }

    Receipt heardGoodbye() {
        return post(() -> saidGoodbye = true);
    }

    /** A peer that said goodbye is called again, as it may be restarting. One that an operator killed is not. */
    Receipt heardKill() {
        return post(() -> {
            boolean farSide = saidGoodbye;
            saidGoodbye = false;
            if (!locked(link::expectedKill)) {
                Optional<PeerRecord> peer = pursuit().map(Pursuit::peer).filter(found -> farSide && !found.passive());
                if (peer.isPresent()) {
                    halt();
                    link.removed();
                    pursue(peer.get(), Optional.of(Liveness.backoff(1)));
                } else {
                    release();
                    link.removed();
                }
            }
        });
    }

    /** Stops looking after the peer, and leaves it as it is. */
    Receipt close() {
        Receipt last = post(this::release);
        mailbox.shutdown();
        return last;
    }

    private void disconnect() throws IOException, InterruptedException {
        release();
        Optional<Hooks> hooks = link.hooks();
        link.remove();
        // The far side may be out of reach, and the next peer must not wait for that.
        hooks.ifPresent(found -> Thread.startVirtualThread(() -> {
            try {
                found.run(Hook.DISCONNECT, List.of());
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            }
        }));
    }

    private Plan plan(PeerRecord peer) throws IOException, InterruptedException {
        return Plan.of(peer, new HostNames(surroundings.resolver()));
    }

    private void pursue(PeerRecord peer, Optional<Duration> delay) throws InterruptedException {
        halt();
        pursuit = new Pursuit(surroundings, peer, link, changing, delay).start();
    }

    private void release() throws InterruptedException {
        halt();
        pursuit = null;
    }

    private void halt() throws InterruptedException {
        Pursuit running = pursuit;
        if (running != null) {
            running.stop();
        }
    }

    private interface Question {
        boolean ask() throws IOException, InterruptedException;
    }

    private boolean locked(Question question) throws IOException, InterruptedException {
        changing.lockInterruptibly();
        try {
            return question.ask();
        } finally {
            changing.unlock();
        }
    }

    private Receipt post(Step step) {
        Receipt receipt = new Receipt();
        try {
            mailbox.execute(() -> {
                try {
                    step.run();
                    receipt.succeed();
                } catch (IOException | InterruptedException | RuntimeException e) {
                    receipt.fail(e);
                    surroundings.announcer().warn("connect-failed", name, Problems.describe(e));
                }
            });
        } catch (RejectedExecutionException _) {
            receipt.fail(new IOException("the service is stopping"));
        }
        return receipt;
    }
}
