package org.undercroft.socks.protocol;

import java.nio.ByteBuffer;

/** The client's side of asking another proxy for a connection. It consumes only whole messages. */
public sealed interface Upstream permits Socks4Upstream, Socks5Upstream, HttpUpstream {
    /** What to send once connected. */
    ByteBuffer opening();

    /** Takes at most one message from {@code in}. */
    Answer receive(ByteBuffer in);

    /** What is to be done next. */
    sealed interface Answer {
        /** Come back with more bytes. */
        record Wait() implements Answer {}

        /** Send {@code message} and wipe it, then come back with the bytes that are left. */
        record Send(ByteBuffer message) implements Answer {}

        /** The bytes that are left are the target's. */
        record Connected() implements Answer {}

        /** The proxy works, and says no. */
        record Declined(Reply reply, String reason) implements Answer {}

        /** The proxy is of no use, though another may be. */
        record Unusable(String reason) implements Answer {}
    }
}
