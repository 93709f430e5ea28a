package org.undercroft.net.relay;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.net.Relay;
import org.undercroft.net.channel.Bytes;
import org.undercroft.net.channel.Channel;

/** A caller's filter, and the input that it has not consumed yet. */
final class Stage {
    private static final int MOST_UNCONSUMED = 128 * 1024;

    private final Relay.Filter filter;
    private @Nullable ByteBuffer unconsumed;

    Stage(Relay.Filter filter) {
        this.filter = filter;
    }

    void pass(ByteBuffer fresh, Channel to) throws IOException {
        ByteBuffer input = unconsumed == null ? fresh : Bytes.joined(unconsumed, fresh);
        try {
            filter.pass(input, to::send);
        } catch (RuntimeException | Error e) {
            throw new IOException("a filter failed: " + e, e);
        }
        if (input.remaining() > MOST_UNCONSUMED) {
            throw new IOException("a message is longer than 128 KiB");
        }
        unconsumed = input.hasRemaining() ? input : null;
    }

    void end() throws IOException {
        if (unconsumed != null) {
            throw new IOException("the stream ended within a message");
        }
    }
}
