package org.undercroft.envelope.framing;

import java.io.IOException;
import org.undercroft.api.CroftException;
import org.undercroft.api.bits.Word;
import org.undercroft.envelope.io.Source;

/** Byte strings, each preceded by its length as a big-endian 16-bit number. */
public final class Chunks {
    public static final int PREFIX = 2;
    public static final int LARGEST = 0xffff;

    private Chunks() {}

    /** {@code body} with its length in front. */
    public static byte[] framed(byte[] body) {
        byte[] chunk = new byte[PREFIX + body.length];
        putLength(chunk, 0, body.length);
        System.arraycopy(body, 0, chunk, PREFIX, body.length);
        return chunk;
    }

    public static void putLength(byte[] into, int offset, int length) {
        if (length > LARGEST) {
            throw new CroftException("a value of %d bytes exceeds the format's limit of %d".formatted(length, LARGEST));
        }
        Word.U16.storeBig(into, offset, length);
    }

    /**
     * Returns the length of the next chunk, whose body is then available and unread in {@code source}.
     *
     * @param what the part of the message that is due, for the error if it is missing
     */
    public static int enter(Source source, String what) throws IOException {
        if (source.request(PREFIX)) {
            int length = source.read() << 8 | source.read();
            if (source.request(length)) {
                return length;
            }
        }
        throw BadMessageException.truncated(source.name() + " stops before the end of " + what);
    }

    /** The body of the next chunk. */
    public static byte[] read(Source source, String what) throws IOException {
        return source.readNBytes(enter(source, what));
    }

    /** Fails unless {@code source} has been read to its end. */
    public static void requireEnd(Source source) throws IOException {
        if (!source.atEnd()) {
            throw BadMessageException.tampered(source.name() + " has extra data after its last chunk");
        }
    }
}
