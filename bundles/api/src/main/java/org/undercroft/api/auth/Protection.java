package org.undercroft.api.auth;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Wraps all that passes between client and server after an {@link Exchange}: the request, the replies, the relayed
 * stream, and datagrams with their SOCKS headers. It never blocks, needs no closing, and goes on working after its
 * method's bundle has stopped. For one thread at a time.
 */
@ConsumerType
public interface Protection {
    /** Consumes all of {@code input}, and gives {@code output} what to send to the client. */
    void wrap(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException;

    /**
     * Consumes each whole message in {@code input}, and gives {@code output} its contents. What is left is to be
     * offered again with more.
     *
     * @throws IOException if a message is forged, repeated or out of order; the connection must then end
     */
    void unwrap(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException;

    /** The datagram to send to the client. Empty if it would be too long, and is to be dropped. */
    Optional<ByteBuffer> wrapDatagram(ByteBuffer datagram);

    /** The contents of a datagram from the client. Empty if it is forged or repeated, and is to be dropped. */
    Optional<ByteBuffer> unwrapDatagram(ByteBuffer datagram);
}
