package org.undercroft.socks.protocol;

import java.nio.ByteBuffer;

/** What a {@link Handshake} wants done next. */
public sealed interface Step {
    /** Come back with more bytes. */
    record Wait() implements Step {}

    /** Send {@code message}, hold any exchange that is the method's own, and come back with the bytes that are left. */
    record Chosen(int code, ByteBuffer message) implements Step {}

    /** Send {@link Handshake#loginReply}, and come back unless it was a refusal. The password is to be wiped. */
    record Login(String user, ByteBuffer password) implements Step {}

    /** Send {@code message}, which may be empty, and close. */
    record Refuse(ByteBuffer message, String reason) implements Step {}

    /** Judge this request. The bytes that are left are data for its target. */
    record Asked(Request request) implements Step {}
}
