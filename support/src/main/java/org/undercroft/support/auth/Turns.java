package org.undercroft.support.auth;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.undercroft.api.auth.Accounts;
import org.undercroft.api.auth.Claim;

/**
 * Bounds how many costly checks run at once, so that nobody can crowd the rest out. One host gets at most half of the
 * places, one user at that host a quarter, and a free place goes to the host that holds fewest.
 */
public final class Turns {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** Each holds a thread that other clients may need. */
    private static final int MOST_WAITING_FOR_HOST = 256;

    private record Ticket(InetAddress host, Optional<String> user, CountDownLatch called) {}

    private final int places;
    private final List<Ticket> running = new ArrayList<>();
    private final Set<Ticket> waiting = new LinkedHashSet<>();

    /** {@code places} is at least four. */
    public Turns(int places) {
        this.places = places;
    }

    /** Does {@code work} on this thread once it is the client's turn, or fails if that does not come in time. */
    public <T> T take(Claim claim, Accounts.Work<T> work) throws IOException {
        Ticket ticket = new Ticket(claim.remote().getAddress(), claim.user(), new CountDownLatch(1));
        try {
            join(ticket);
            if (!ticket.called().await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new IOException("too many checks are waiting");
            }
            return work.run();
        } catch (InterruptedException e) {
            throw OwnThread.interrupted();
        } finally {
            leave(ticket);
        }
    }

    private synchronized void join(Ticket ticket) throws IOException {
        if (waiting.stream().filter(t -> t.host().equals(ticket.host())).count() >= MOST_WAITING_FOR_HOST) {
            throw new IOException("too many checks are waiting for this host");
        }
        waiting.add(ticket);
        if (mayRun(ticket)) {
            call(ticket);
        }
    }

    private synchronized void leave(Ticket ticket) {
        waiting.remove(ticket);
        if (running.remove(ticket)) {
            Comparator<Ticket> neediest =
                    Comparator.comparingLong(t -> heldByHost(t).count());
            waiting.stream().filter(this::mayRun).min(neediest).ifPresent(this::call);
        }
    }

    private boolean mayRun(Ticket ticket) {
        return running.size() < places
                && heldByHost(ticket).count() < places / 2
                && heldByHost(ticket)
                                .filter(t -> t.user().equals(ticket.user()))
                                .count()
                        < places / 4;
    }

    private Stream<Ticket> heldByHost(Ticket ticket) {
        return running.stream().filter(t -> t.host().equals(ticket.host()));
    }

    private void call(Ticket ticket) {
        waiting.remove(ticket);
        running.add(ticket);
        ticket.called().countDown();
    }
}
