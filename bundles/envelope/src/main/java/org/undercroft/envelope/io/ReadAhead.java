package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Future;

/** Reads a large file a few blocks ahead of its consumer. */
final class ReadAhead implements AutoCloseable {
    static final int BLOCK_SIZE = 1 << 22;
    private static final int DEPTH = 2;

    /** Data starts at {@link Source#LOOKAHEAD}, which leaves room in front for the unread end of the block before. */
    @SuppressWarnings("ArrayRecordComponent") // The array is lent, so that nothing is copied.
    record Block(byte[] array, int length) {}

    private final InputStream in;
    private final Background reader = new Background("envelope-reader");
    private final Deque<Future<Block>> coming = new ArrayDeque<>();

    ReadAhead(InputStream in) {
        this.in = in;
        for (int i = 0; i < DEPTH; i++) {
            refill(newArray());
        }
    }

    static byte[] newArray() {
        return new byte[Source.LOOKAHEAD + BLOCK_SIZE + Source.SLACK];
    }

    /** An empty block marks the end. Each call is followed by a {@link #refill}. */
    Block next() throws IOException {
        return Background.await(coming.remove());
    }

    /** Takes back an array that is no longer in use. */
    void refill(byte[] array) {
        coming.add(reader.start(() -> new Block(array, in.readNBytes(array, Source.LOOKAHEAD, BLOCK_SIZE))));
    }

    @Override
    public void close() {
        reader.close();
    }
}
