package org.undercroft.api.net;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/** The terms on which two connections are to be relayed. For a connection's callbacks only. */
@ProviderType
public interface Relay {
    /** Resets both connections once no byte has moved for this long. Zero, the default, is never. */
    Relay idleLimit(Duration limit);

    /** Takes the place of {@link #idleLimit} once one direction has ended. Zero, the default, changes nothing. */
    Relay halfClosedLimit(Duration limit);

    /** Keeps both directions of all the relays that name {@code allowance} to a rate between them. */
    Relay share(String allowance, long bytesPerSecond);

    /** Passes what the first connection sends through {@code inward}, and what it is sent through {@code outward}. */
    Relay through(Filter inward, Filter outward);

    void start();

    /** Changes or watches one direction of a stream. It runs as a callback. */
    @ConsumerType
    @FunctionalInterface
    interface Filter {
        /**
         * Consumes what it can of {@code input}, and gives {@code output} what is to be sent, which is copied. The rest,
         * which may be up to 128 KiB, is offered again with the next bytes; if none come, the relay is broken.
         *
         * @throws IOException to reset both connections
         */
        void pass(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException;
    }
}
