package org.undercroft.envelope.io;

import java.io.IOException;
import java.io.OutputStream;

/** An output stream that is written in ranges. */
public abstract class BulkOutputStream extends OutputStream {
    @Override
    public abstract void write(byte[] data, int offset, int length) throws IOException;

    @Override
    public final void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }
}
