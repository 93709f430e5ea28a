package org.undercroft.socks.session;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.undercroft.api.net.Connection;
import org.undercroft.socks.rules.Inquiry;

/**
 * What has been decided about the addresses that one association's datagrams go to, or come from. A datagram for a
 * new address waits here if the decision needs a lookup.
 *
 * @param <D> a decision, as it is made on any thread
 * @param <F> what is needed to carry it out
 */
final class Flows<D, F> {
    static final int MOST_REMEMBERED = 256;
    private static final long MEMORY_NANOS = 60_000_000_000L;
    private static final int MOST_LOOKUPS = 8;
    private static final int MOST_WAITING = 16;

    /** Decides about one direction's datagrams, and carries them. */
    interface Policy<D, F> {
        /** May be called on any thread, and more than once. */
        D decide(InetSocketAddress address, Inquiry inquiry);

        /** Called once for each decision. Empty if the datagrams are to be dropped. */
        Optional<F> open(InetSocketAddress address, D decision);

        /** Returns false if {@code data} was dropped after all. */
        boolean carry(F flow, ByteBuffer data);
    }

    private record Remembered<F>(Optional<F> flow, long sinceNanos) {}

    private final Connection connection;
    private final Figures figures;
    private final Policy<D, F> policy;
    private final SequencedMap<InetSocketAddress, Remembered<F>> remembered = new LinkedHashMap<>();
    private final Map<InetSocketAddress, List<ByteBuffer>> waiting = new HashMap<>();

    Flows(Client client, Policy<D, F> policy) {
        this.connection = client.connection();
        this.figures = client.context().figures();
        this.policy = policy;
    }

    /** {@code data} need be good only during the call. */
    void pass(InetSocketAddress address, ByteBuffer data) {
        Remembered<F> known = remembered.get(address);
        if (known != null && System.nanoTime() - known.sinceNanos() < MEMORY_NANOS) {
            carry(known.flow(), data);
            return;
        }
        List<ByteBuffer> queue = waiting.get(address);
        Optional<D> quick =
                queue == null ? Inquiry.atOnce(inquiry -> policy.decide(address, inquiry)) : Optional.empty();
        if (quick.isPresent()) {
            carry(remember(address, quick.get()), data);
        } else if (queue == null ? waiting.size() >= MOST_LOOKUPS : queue.size() >= MOST_WAITING) {
            figures.datagramsDropped.increment();
        } else {
            (queue != null ? queue : lookUp(address))
                    .add(ByteBuffer.allocate(data.remaining()).put(data).flip());
        }
    }

    /** Returns where datagrams are to wait. */
    private List<ByteBuffer> lookUp(InetSocketAddress address) {
        List<ByteBuffer> queue = new ArrayList<>();
        waiting.put(address, queue);
        connection.lookUp(names -> policy.decide(address, Inquiry.patient(names)), decision -> {
            waiting.remove(address);
            Optional<F> flow = remember(address, decision);
            queue.forEach(data -> carry(flow, data));
        });
        return queue;
    }

    private Optional<F> remember(InetSocketAddress address, D decision) {
        Optional<F> flow = policy.open(address, decision);
        remembered.putLast(address, new Remembered<>(flow, System.nanoTime()));
        if (remembered.size() > MOST_REMEMBERED) {
            remembered.pollFirstEntry();
        }
        return flow;
    }

    private void carry(Optional<F> flow, ByteBuffer data) {
        (flow.isPresent() && policy.carry(flow.get(), data) ? figures.datagramsRelayed : figures.datagramsDropped)
                .increment();
    }
}
