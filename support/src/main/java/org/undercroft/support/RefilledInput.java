package org.undercroft.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** An input stream over pieces that are fetched as they are needed. For one reader at a time. */
public abstract class RefilledInput extends InputStream {
    private ByteBuffer piece = ByteBuffer.allocate(0);

    /** Waits for the next piece. An empty one is the end of the input. */
    protected abstract byte[] refill() throws IOException;

    @Override
    public final int read() throws IOException {
        return hasMore() ? piece.get() & 0xff : -1;
    }

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, piece.remaining());
        piece.get(into, offset, count);
        return count;
    }

    @Override
    public final int available() {
        return piece.remaining();
    }

    private boolean hasMore() throws IOException {
        if (!piece.hasRemaining()) {
            piece = ByteBuffer.wrap(refill());
        }
        return piece.hasRemaining();
    }
}
