package org.undercroft.gssapi;

import java.io.IOException;
import java.nio.ByteBuffer;

/** RFC 1961's messages: a version, a type, a length of two bytes, and a token. */
final class Frames {
    static final byte AUTHENTICATION = 1;
    static final byte LEVEL = 2;
    static final byte DATA = 3;

    private static final byte VERSION = 1;
    private static final byte ABORT = -1;
    private static final int HEADER = 4;

    private Frames() {}

    /** As {@link Exchange#lengthOf}. What cannot be a frame counts as a whole message, for {@link #token} to refuse. */
    static int lengthOf(ByteBuffer input) {
        int at = input.position();
        if (input.remaining() >= 2 && (input.get(at) != VERSION || input.get(at + 1) == ABORT)) {
            return 2;
        }
        return input.remaining() < HEADER ? 0 : HEADER + input.getChar(at + 2);
    }

    /** The token in {@code frame}, which must be exactly one message of the given type. */
    static byte[] token(byte type, ByteBuffer frame) throws IOException {
        int at = frame.position();
        if (frame.remaining() == 2 && frame.get(at) == VERSION && frame.get(at + 1) == ABORT) {
            throw new IOException("the client gave up");
        } else if (frame.remaining() < HEADER || lengthOf(frame) != frame.remaining() || frame.get(at + 1) != type) {
            throw new IOException("the client sent a malformed message");
        }
        byte[] token = new byte[frame.remaining() - HEADER];
        frame.get(at + HEADER, token);
        return token;
    }

    static ByteBuffer of(byte type, byte[] token) {
        return ByteBuffer.allocate(HEADER + token.length)
                .put(VERSION)
                .put(type)
                .putChar((char) token.length)
                .put(token)
                .flip();
    }

    static ByteBuffer abort() {
        return ByteBuffer.wrap(new byte[] {VERSION, ABORT});
    }
}
