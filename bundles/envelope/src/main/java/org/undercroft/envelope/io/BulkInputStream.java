package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/** An input stream that is made a batch at a time. */
public abstract class BulkInputStream extends InputStream {
    private ByteBuffer batch = ByteBuffer.allocate(0);
    private boolean ended;

    /** The next bytes, which may be none; empty at the end. */
    protected abstract Optional<ByteBuffer> nextBatch() throws IOException;

    @Override
    public final int read() throws IOException {
        return ready() ? batch.get() & 0xff : -1;
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!ready()) {
            return -1;
        }
        int count = Math.min(length, batch.remaining());
        batch.get(into, offset, count);
        return count;
    }

    private boolean ready() throws IOException {
        while (!batch.hasRemaining() && !ended) {
            Optional<ByteBuffer> next = nextBatch();
            ended = next.isEmpty();
            batch = next.orElse(batch);
        }
        return batch.hasRemaining();
    }
}
