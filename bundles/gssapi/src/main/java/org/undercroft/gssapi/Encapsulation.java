package org.undercroft.gssapi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.ietf.jgss.GSSContext;
import org.ietf.jgss.GSSException;
import org.ietf.jgss.MessageProp;
import org.undercroft.api.auth.Protection;

/** Wraps and unwraps a session's traffic. It loads no class after it is made, so it can outlast its bundle. */
final class Encapsulation implements Protection {
    /** Well within a frame, whatever the cipher adds. */
    private static final int LARGEST_PIECE = 32 * 1024;

    private static final int LARGEST_DATAGRAM = 65_507;

    private final GSSContext context;
    private final boolean secret;

    Encapsulation(GSSContext context, boolean secret) {
        this.context = context;
        this.secret = secret;
    }

    @Override
    public void wrap(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException {
        while (input.hasRemaining()) {
            output.accept(seal(Frames.DATA, take(input, Math.min(input.remaining(), LARGEST_PIECE))));
        }
    }

    @Override
    public void unwrap(ByteBuffer input, Consumer<ByteBuffer> output) throws IOException {
        for (int length = Frames.lengthOf(input);
                length > 0 && length <= input.remaining();
                length = Frames.lengthOf(input)) {
            output.accept(open(Frames.DATA, take(input, length), true));
        }
    }

    @Override
    public Optional<ByteBuffer> wrapDatagram(ByteBuffer datagram) {
        try {
            return Optional.of(seal(Frames.DATA, datagram)).filter(frame -> frame.remaining() <= LARGEST_DATAGRAM);
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<ByteBuffer> unwrapDatagram(ByteBuffer datagram) {
        try {
            return Optional.of(open(Frames.DATA, datagram, false));
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    ByteBuffer seal(byte type, ByteBuffer contents) throws IOException {
        byte[] bytes = new byte[contents.remaining()];
        contents.get(contents.position(), bytes);
        try {
            return Frames.of(type, context.wrap(bytes, 0, bytes.length, new MessageProp(0, secret)));
        } catch (GSSException e) {
            throw new IOException("cannot protect a message: " + e.getMessage(), e);
        }
    }

    /** {@code inOrder} is false where messages may be lost or overtaken. */
    ByteBuffer open(byte type, ByteBuffer frame, boolean inOrder) throws IOException {
        byte[] token = Frames.token(type, frame);
        MessageProp found = new MessageProp(0, false);
        byte[] contents;
        try {
            contents = context.unwrap(token, 0, token.length, found);
        } catch (GSSException | RuntimeException e) {
            // The JDK meets some malformed tokens with unchecked exceptions.
            throw new IOException("a message from the client is not authentic", e);
        }
        if (found.isDuplicateToken()
                || found.isOldToken()
                || (inOrder && (found.isGapToken() || found.isUnseqToken()))) {
            throw new IOException("a message from the client is repeated or out of order");
        } else if (secret && !found.getPrivacy()) {
            throw new IOException("a message from the client is not encrypted");
        }
        return ByteBuffer.wrap(contents);
    }

    private static ByteBuffer take(ByteBuffer input, int length) {
        ByteBuffer part = input.slice(input.position(), length);
        input.position(input.position() + length);
        return part;
    }
}
