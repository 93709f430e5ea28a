package org.undercroft.tripe.server;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.core.Wire;

/** The pings that one peer has yet to answer. */
public final class Pings {
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);
    /** An id, and then a random check string. */
    public static final int USUAL_SIZE = Integer.BYTES + 32;

    /** How a ping ended. */
    public sealed interface Result {
        record Answered(Duration roundTrip) implements Result {}

        /** Why there was no answer. */
        enum Lost implements Result {
            TIMEOUT,
            PEER_DIED
        }
    }

    private record Waiting(
            Message answer, ByteBuffer body, long sent, Timers.Timer timeout, Consumer<Result> listener) {}

    private final Peer peer;
    private final Context context;
    private final Map<Integer, Waiting> waiting = new HashMap<>();
    private int nextId;

    Pings(Peer peer, Context context) {
        this.peer = peer;
        this.context = context;
    }

    /**
     * Sends a ping whose body has {@code size} bytes, and tells {@code listener} once how it ends.
     *
     * @return what cancels the ping; empty if there are no keys to encrypt it with
     */
    public Optional<Runnable> send(boolean encrypted, int size, Duration timeout, Consumer<Result> listener) {
        int id = nextId++;
        byte[] body = Wire.join(Wire.u32(id), context.randomBytes(size - Integer.BYTES));
        if (!encrypted) {
            peer.transmit(Message.PING.with(body));
        } else if (!peer.circuit().sendSealed(Message.ENCRYPTED_PING, body, 0, size)) {
            return Optional.empty();
        }
        Timers.Timer timer =
                context.timers().timer(() -> end(id, Result.Lost.TIMEOUT)).set(timeout);
        Message answer = encrypted ? Message.ENCRYPTED_PONG : Message.PONG;
        waiting.put(
                id, new Waiting(answer, ByteBuffer.wrap(body), context.timers().now(), timer, listener));
        return Optional.of(() -> remove(id));
    }

    void answered(Message type, byte[] body) {
        String kind = type == Message.PONG ? "transport-ping" : "encrypted-ping";
        if (body.length < USUAL_SIZE) {
            peer.reject("malformed-" + kind);
            return;
        }
        int id = Wire.getU32(body, 0);
        Waiting ping = waiting.get(id);
        if (ping == null || ping.answer != type) {
            peer.reject("unexpected-" + kind, "0x" + HexFormat.of().toHexDigits(id));
        } else if (!MessageDigest.isEqual(Wire.takeRest(ping.body.duplicate()), body)) {
            peer.reject("corrupt-" + kind);
        } else {
            Duration roundTrip = context.timers().since(ping.sent);
            peer.statistics().measured(roundTrip);
            end(id, new Result.Answered(roundTrip));
        }
    }

    void abandon() {
        List.copyOf(waiting.keySet()).forEach(id -> end(id, Result.Lost.PEER_DIED));
    }

    private void end(int id, Result result) {
        remove(id).ifPresent(ping -> ping.listener.accept(result));
    }

    private Optional<Waiting> remove(int id) {
        Optional<Waiting> ping = Optional.ofNullable(waiting.remove(id));
        ping.ifPresent(found -> found.timeout.cancel());
        return ping;
    }
}
