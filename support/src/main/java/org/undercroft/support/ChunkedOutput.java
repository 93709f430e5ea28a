package org.undercroft.support;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** An output stream that hands on what is written at once, in pieces of bounded size. */
public abstract class ChunkedOutput extends OutputStream {
    private final int largest;

    protected ChunkedOutput(int largest) {
        this.largest = largest;
    }

    /** Takes ownership of {@code piece}, which is never empty. */
    protected abstract void accept(byte[] piece) throws IOException;

    @Override
    public final void write(int b) throws IOException {
        accept(new byte[] {(byte) b});
    }

    @Override
    public final void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(largest, length - done);
            accept(Arrays.copyOfRange(bytes, offset + done, offset + done + count));
            done += count;
        }
    }
}
