package org.undercroft.catsign.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.undercroft.api.key.KeyData;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.io.Source;

/** The first chunk of a signature. {@code keyHash} is the fingerprint of the signer's key. */
public record Header(boolean binary, boolean detached, int keyId, Instant date, KeyData.Bytes keyHash) {
    static final String FORMAT = "a catsign signature";

    private static final int BINARY = 1;
    private static final int DETACHED = 2;
    private static final int FIXED_SIZE = Short.BYTES + Integer.BYTES + Long.BYTES + Chunks.PREFIX;
    private static final long YEAR_10000 = 253_402_300_800L;

    /** Whether {@code source} starts with a header's length and flags, as no text does. */
    static boolean isNext(Source source) throws IOException {
        ByteBuffer start = ByteBuffer.wrap(source.peek(Chunks.PREFIX + Short.BYTES));
        return start.remaining() == Chunks.PREFIX + Short.BYTES
                && start.getChar() >= FIXED_SIZE
                && start.getChar() <= (BINARY | DETACHED);
    }

    static Header read(Source source) throws IOException {
        if (!isNext(source)) {
            throw foreign(source);
        }
        ByteBuffer body = ByteBuffer.wrap(Chunks.read(source, "the header"));
        int flags = body.getChar();
        int keyId = body.getInt();
        long seconds = body.getLong();
        byte[] keyHash = new byte[body.getChar()];
        if (keyHash.length != body.remaining() || seconds < 0 || seconds >= YEAR_10000) {
            throw foreign(source);
        }
        body.get(keyHash);
        return new Header(
                (flags & BINARY) != 0,
                (flags & DETACHED) != 0,
                keyId,
                Instant.ofEpochSecond(seconds),
                new KeyData.Bytes(keyHash));
    }

    private static BadMessageException foreign(Source source) {
        return BadMessageException.foreign(FORMAT, source.name() + " does not start with a catsign header");
    }

    public Header withDetached(boolean changed) {
        return new Header(binary, changed, keyId, date, keyHash);
    }

    /** What is signed before the message. It omits the detached flag, so that changing that needs no key. */
    public byte[] signedPart() {
        return withDetached(false).body();
    }

    byte[] body() {
        return ByteBuffer.allocate(FIXED_SIZE + keyHash.length())
                .putShort((short) ((binary ? BINARY : 0) | (detached ? DETACHED : 0)))
                .putInt(keyId)
                .putLong(date.getEpochSecond())
                .put(Chunks.framed(keyHash.copy()))
                .array();
    }

    /** Each flag's name, after a "!" if it is clear. */
    public List<String> flags() {
        return List.of(binary ? "binary" : "!binary", detached ? "detached" : "!detached");
    }
}
