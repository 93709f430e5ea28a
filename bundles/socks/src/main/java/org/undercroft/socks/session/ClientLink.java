package org.undercroft.socks.session;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.auth.Protection;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Relay;

/**
 * The bytes between the server and a client, inside whatever protection the method has set up.
 *
 * <p>Usually readers are given the network's own buffer, and nothing is copied. A method with an exchange of its own
 * may protect what follows, so from its start the bytes are held here.
 */
final class ClientLink {
    private static final int MOST_HELD = 192 << 10;

    private final Connection connection;
    private @Nullable ByteBuffer held;
    private @Nullable Protection protection;

    /** The start of a protected message, if that came with the end of the exchange. */
    private ByteBuffer sealed = ByteBuffer.allocate(0);

    ClientLink(Connection connection) {
        this.connection = connection;
    }

    /** Calls {@code reader} once, when more has come, with all that is not yet consumed. */
    void receive(Consumer<ByteBuffer> reader) {
        if (held == null) {
            connection.receive(reader);
            return;
        }
        connection.receive(bytes -> {
            if (take(bytes)) {
                reader.accept(held());
            }
        });
    }

    /** Keeps {@code rest}, which a reader was given, for {@link #held}. */
    void hold(ByteBuffer rest) {
        if (held == null) {
            held = joined(ByteBuffer.allocate(0), rest);
        }
    }

    /** What has not been consumed since {@link #hold}. */
    ByteBuffer held() {
        return Objects.requireNonNull(held);
    }

    /** Protects everything from now on, beginning with what is held. Returns false if that ended the session. */
    boolean protect(Protection next) {
        sealed = held();
        held = ByteBuffer.allocate(0);
        protection = next;
        return take(ByteBuffer.allocate(0));
    }

    void send(ByteBuffer message) {
        try {
            if (protection == null) {
                connection.send(message);
            } else {
                protection.wrap(message, connection::send);
            }
        } catch (IOException _) {
            connection.session().kill();
        }
    }

    Optional<ByteBuffer> wrapDatagram(ByteBuffer datagram) {
        return protection == null ? Optional.of(datagram) : protection.wrapDatagram(datagram);
    }

    Optional<ByteBuffer> unwrapDatagram(ByteBuffer datagram) {
        return protection == null ? Optional.of(datagram) : protection.unwrapDatagram(datagram);
    }

    /** Sees data as it is relayed, and leaves it as it is. */
    interface Watcher {
        void moved(boolean fromClient, ByteBuffer data);
    }

    /** Starts {@code relay}. It gets no filter that it does not need, since a filter keeps the kernel from splicing. */
    void start(Relay relay, Connection target, @Nullable Watcher watcher) {
        if (held != null && held.hasRemaining()) {
            if (watcher != null) {
                watcher.moved(true, held);
            }
            target.send(held);
        }
        if (protection != null || watcher != null) {
            Watcher seer = watcher != null ? watcher : (_, _) -> {};
            relay.through(
                    (input, output) -> unwrap(input, data -> {
                        seer.moved(true, data);
                        output.accept(data);
                    }),
                    (input, output) -> {
                        seer.moved(false, input);
                        wrap(input, output);
                    });
        }
        relay.start();
    }

    private boolean take(ByteBuffer bytes) {
        try {
            unwrap(bytes, data -> held = joined(held(), data));
            if (held().remaining() <= MOST_HELD) {
                return true;
            }
        } catch (IOException _) {
            // A forged message ends the session as an endless one does.
        }
        connection.session().kill();
        return false;
    }

    private void unwrap(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException {
        if (protection == null) {
            passOn(input, output);
            return;
        }
        int fresh = input.remaining();
        ByteBuffer all = sealed.hasRemaining() ? joined(sealed, input) : input.slice();
        protection.unwrap(all, output);
        // Part of a message stays in the input, so that the relay can tell a stream that ends there from a whole one.
        int left = Math.min(fresh, all.remaining());
        input.position(input.limit() - left);
        sealed = joined(ByteBuffer.allocate(0), all.limit(all.limit() - left));
    }

    private void wrap(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException {
        if (protection == null) {
            passOn(input, output);
        } else {
            protection.wrap(input, output);
        }
    }

    private static void passOn(ByteBuffer input, Consumer<ByteBuffer> output) {
        output.accept(input.slice());
        input.position(input.limit());
    }

    /** Consumes both. */
    private static ByteBuffer joined(ByteBuffer first, ByteBuffer second) {
        return ByteBuffer.allocate(first.remaining() + second.remaining())
                .put(first)
                .put(second)
                .flip();
    }
}
