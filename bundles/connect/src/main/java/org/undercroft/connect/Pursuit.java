package org.undercroft.connect;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import org.undercroft.api.CroftException;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.connect.peers.Endpoint;
import org.undercroft.connect.peers.Hook;
import org.undercroft.connect.peers.HostNames;
import org.undercroft.connect.peers.PeerRecord;
import org.undercroft.support.Problems;

/**
 * The thread that does the slow work for one peer: looking it up, calling it, checking it, and calling again. It holds
 * {@code changing} while it changes the link, and is interrupted only by a holder, so no change is left half made.
 */
final class Pursuit {
    /** How a peer is doing. */
    enum State {
        CONNECTING,
        UP,
        RETRYING
    }

    /** The state, the attempts that have failed in a row, and why the last did. */
    record Progress(State state, int failures, String problem) {}

    private final Surroundings surroundings;
    private final PeerRecord peer;
    private final PeerLink link;
    private final Lock changing;
    private final CompletableFuture<Void> firstCall = new CompletableFuture<>();
    private final Thread thread;
    private volatile Progress progress = new Progress(State.CONNECTING, 0, "");

    /** With no {@code delay} before a first call, it begins by checking a link that is there already. */
    Pursuit(Surroundings surroundings, PeerRecord peer, PeerLink link, Lock changing, Optional<Duration> delay) {
        this.surroundings = surroundings;
        this.peer = peer;
        this.link = link;
        this.changing = changing;
        thread = Thread.ofVirtual().name("connect-" + peer.name()).unstarted(() -> run(delay));
    }

    Pursuit start() {
        thread.start();
        return this;
    }

    PeerRecord peer() {
        return peer;
    }

    Progress progress() {
        return progress;
    }

    /** Whether it gave up on a passive peer. */
    boolean abandoned() {
        return peer.passive() && !thread.isAlive();
    }

    /** Waits for the first attempt to add the peer, but not for a slow lookup, and throws its failure. */
    void awaitFirstCall() throws InterruptedException {
        try {
            try {
                firstCall.get(1, TimeUnit.SECONDS);
            } catch (TimeoutException _) {
                changing.lockInterruptibly();
                changing.unlock();
                if (firstCall.isDone()) {
                    firstCall.get();
                }
            }
        } catch (ExecutionException e) {
            String cause = Problems.describe(Objects.requireNonNull(e.getCause()));
            throw new AdminFailure(
                    "%s; trying again until: connect:inactive %s".formatted(cause, peer.name()),
                    "connect-failed",
                    peer.name(),
                    cause);
        }
    }

    void stop() throws InterruptedException {
        changing.lockInterruptibly();
        try {
            thread.interrupt();
        } finally {
            changing.unlock();
        }
        thread.join();
    }

    private void run(Optional<Duration> delay) {
        try {
            Thread.sleep(delay.orElse(Duration.ZERO));
            boolean again = attempt(delay.isPresent());
            while (again) {
                again = attempt(true);
            }
        } catch (InterruptedException _) {
            // It was stopped.
        }
    }

    /** Returns whether to call again. */
    private boolean attempt(boolean call) throws InterruptedException {
        try {
            if (call) {
                call(peer.endpoint().orElseThrow());
            }
            return watch();
        } catch (IOException | CroftException e) {
            firstCall.completeExceptionally(e);
            failed("connect-failed", Problems.describe(e));
            Thread.sleep(Liveness.backoff(progress.failures));
            return !peer.passive();
        }
    }

    private void call(Endpoint endpoint) throws IOException, InterruptedException {
        HostNames names = new HostNames(surroundings.resolver());
        List<String> address = addressOf(endpoint, names);
        Plan plan = Plan.of(peer, names);
        Hooks hooks;
        changing.lockInterruptibly();
        try {
            // Keeping the interface keeps its routes, so that nothing meant for the tunnel leaks out meanwhile.
            if (link.matches(plan, address)) {
                surroundings.server().call("FORCEKX", peer.name());
            } else {
                link.add(plan, address);
            }
            hooks = link.hooks().orElseThrow();
        } catch (AdminFailure failure) {
            firstCall.completeExceptionally(failure);
            throw failure;
        } finally {
            changing.unlock();
        }
        firstCall.complete(null);
        hooks.run(Hook.CONNECT, List.of(), token -> surroundings.server().call("GREET", peer.name(), token));
    }

    /** Each failure moves on to the host's next address. */
    private List<String> addressOf(Endpoint endpoint, HostNames names) throws IOException, InterruptedException {
        List<InetAddress> found = names.addressesOf(endpoint.host()).stream()
                .filter(endpoint.family()::includes)
                .toList();
        if (found.isEmpty()) {
            throw new IOException("'%s' has no %s address".formatted(endpoint.host(), endpoint.family()));
        }
        InetAddress chosen = found.get(progress.failures % found.size());
        return List.of(Endpoint.Family.of(chosen).name(), chosen.getHostAddress(), endpoint.port());
    }

    private boolean watch() throws IOException, InterruptedException {
        if (peer.checks().isEmpty()) {
            progress = new Progress(State.UP, 0, "");
            Thread.sleep(Long.MAX_VALUE);
        }
        Liveness liveness =
                new Liveness(surroundings.server(), peer.name(), peer.checks().orElseThrow());
        if (liveness.watch(Liveness.backoff(progress.failures), this::answered) == Liveness.Ending.REMOVED) {
            return false;
        }
        failed("peer-silent", "no answer to encrypted pings");
        if (peer.passive()) {
            changing.lockInterruptibly();
            try {
                link.remove();
            } finally {
                changing.unlock();
            }
        }
        return !peer.passive();
    }

    private void answered() {
        if (progress.state != State.UP) {
            progress = new Progress(State.UP, 0, "");
            surroundings.announcer().note(List.of("peer-up", peer.name()));
        }
    }

    private void failed(String code, String problem) {
        progress = new Progress(State.RETRYING, progress.failures + 1, problem);
        surroundings.announcer().warn(code, peer.name(), problem);
    }
}
