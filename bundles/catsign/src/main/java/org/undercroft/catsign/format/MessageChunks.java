package org.undercroft.catsign.format;

import java.io.IOException;
import java.io.OutputStream;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.io.BulkOutputStream;
import org.undercroft.envelope.io.Source;

/** An embedded message as a run of chunks, ended by an empty one. */
final class MessageChunks extends BulkOutputStream {
    private final OutputStream out;
    private final byte[] chunk = new byte[Chunks.PREFIX + Chunks.LARGEST];
    private int filled;

    MessageChunks(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int piece = Math.min(length - done, Chunks.LARGEST - filled);
            System.arraycopy(data, offset + done, chunk, Chunks.PREFIX + filled, piece);
            filled += piece;
            done += piece;
            if (filled == Chunks.LARGEST) {
                writeChunk();
            }
        }
    }

    void finish() throws IOException {
        if (filled > 0) {
            writeChunk();
        }
        writeChunk();
    }

    private void writeChunk() throws IOException {
        Chunks.putLength(chunk, 0, filled);
        out.write(chunk, 0, Chunks.PREFIX + filled);
        filled = 0;
    }

    static void read(Source source, OutputStream out) throws IOException {
        for (int length; (length = Chunks.enter(source, "the message")) > 0; source.advance(length)) {
            out.write(source.array(), source.position(), length);
        }
    }
}
