package org.undercroft.launcher.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One message on the control socket. Its body is either bytes or a list of strings. */
record Frame(Type type, ByteBuffer body) {
    /** The most bytes in a body. */
    static final int LIMIT = 4 << 20;

    /** The most bytes of a stream in one frame. */
    static final int CHUNK = 64 << 10;

    enum Type {
        /** Release, process id, folder, whether each stream is a terminal, then the environment in pairs. */
        HELLO,
        /** Origin, text and arguments. Answered with the status, whether to leave, and whether the node is stopping. */
        EXECUTE,
        IS_UNFINISHED,
        COMPLETE,
        SIGNAL,
        ANSWER,
        /** In place of what was asked for, with the reason. */
        FAILED,
        OUT,
        ERR,
        WANT_INPUT,
        /** Empty at the end of the input. */
        INPUT,
        WANT_SECRET,
        SECRET,
        NO_TERMINAL
    }

    static Frame ofBytes(Type type, byte[] bytes, int offset, int length) {
        return new Frame(type, ByteBuffer.wrap(Arrays.copyOfRange(bytes, offset, offset + length)));
    }

    static Frame of(Type type, String... strings) {
        return of(type, List.of(strings));
    }

    static Frame of(Type type, List<String> strings) {
        List<byte[]> encoded =
                strings.stream().map(string -> string.getBytes(UTF_8)).toList();
        ByteBuffer body = ByteBuffer.allocate(
                encoded.stream().mapToInt(bytes -> 4 + bytes.length).sum());
        encoded.forEach(bytes -> body.putInt(bytes.length).put(bytes));
        return new Frame(type, body.flip());
    }

    /** The body's own array, not a copy. */
    @SuppressWarnings("ByteBufferBackingArray") // Every body wraps a whole array.
    byte[] bytes() {
        return body.array();
    }

    /** Fails unless the body is a list of at least {@code least} strings. */
    List<String> strings(int least) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(bytes());
        List<String> strings = new ArrayList<>();
        while (rest.hasRemaining() || strings.size() < least) {
            int length = rest.remaining() < 4 ? -1 : rest.getInt();
            if (length < 0 || length > rest.remaining()) {
                throw new IOException("malformed message on the control socket");
            }
            byte[] string = new byte[length];
            rest.get(string);
            strings.add(new String(string, UTF_8));
        }
        return strings;
    }
}
