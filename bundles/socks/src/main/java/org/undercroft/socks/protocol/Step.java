package org.undercroft.socks.protocol;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** What a {@link Handshake} wants done next. */
public sealed interface Step {
    /** Come back with more bytes. */
    record Wait() implements Step {}

    /** Send {@code message}, then come back with the bytes that are left. */
    record Send(ByteBuffer message) implements Step {}

    /** Send {@code message}, which may be empty, and close. */
    record Refuse(ByteBuffer message, String reason) implements Step {}

    /** Judge this request. {@code target} is unresolved if it is a name; the bytes that are left are data for it. */
    record Connect(InetSocketAddress target) implements Step {}
}
