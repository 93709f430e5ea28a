package org.undercroft.catcrypt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import org.undercroft.catcrypt.bulk.KeyStream;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.io.Source;

/** The first chunk of a message: the ids of the recipient's key and of the signer's. */
record Header(int recipient, OptionalInt signer) {
    static final String FORMAT = "a catcrypt message";
    static final String PEM_LABEL = "CATCRYPT ENCRYPTED MESSAGE";

    private static final int SIGNED_STREAM_BYTES = 1024;

    /** Whether {@code source} starts with the length of a header, as no text does. */
    static boolean isNext(Source source) throws IOException {
        byte[] start = source.peek(Chunks.PREFIX);
        return start.length == Chunks.PREFIX
                && start[0] == 0
                && (start[1] == Integer.BYTES || start[1] == 2 * Integer.BYTES);
    }

    static Header read(Source source) throws IOException {
        if (!isNext(source)) {
            throw BadMessageException.foreign(FORMAT, source.name() + " does not start with a catcrypt header");
        }
        ByteBuffer body = ByteBuffer.wrap(Chunks.read(source, "the header"));
        return new Header(body.getInt(), body.hasRemaining() ? OptionalInt.of(body.getInt()) : OptionalInt.empty());
    }

    byte[] chunk() {
        ByteBuffer body = ByteBuffer.allocate((signer.isPresent() ? 2 : 1) * Integer.BYTES);
        body.putInt(recipient);
        if (signer.isPresent()) {
            body.putInt(signer.getAsInt());
        }
        return Chunks.framed(body.array());
    }

    /**
     * What the signer signs, which the caller wipes. The header and the KEM's value are in it so that the recipient,
     * who knows the stream, cannot move the signature to a message for somebody else.
     */
    byte[] signedData(byte[] publicValue, KeyStream stream) {
        byte[] header = chunk();
        byte[] value = Chunks.framed(publicValue);
        byte[] secret = stream.next(SIGNED_STREAM_BYTES);
        byte[] data = ByteBuffer.allocate(header.length + value.length + secret.length)
                .put(header)
                .put(value)
                .put(secret)
                .array();
        Arrays.fill(secret, (byte) 0);
        return data;
    }
}
