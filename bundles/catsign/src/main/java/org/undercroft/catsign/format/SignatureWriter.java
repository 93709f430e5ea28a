package org.undercroft.catsign.format;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.undercroft.envelope.framing.Chunks;
import org.undercroft.envelope.framing.Encoding;
import org.undercroft.envelope.framing.PemWriter;
import org.undercroft.envelope.io.Sink;

/** Writes a signature in the layout that its header and encoding call for: first the message, then {@link #finish}. */
public final class SignatureWriter implements AutoCloseable {
    private final Sink sink;
    private final OutputStream message;
    private final @Nullable PemWriter lastBlock;

    public SignatureWriter(Header header, Encoding encoding, OutputStream out) throws IOException {
        sink = new Sink(out);
        byte[] headerChunk = Chunks.framed(header.body());
        Label label = Label.of(header);
        if (encoding == Encoding.PEM && label == Label.TEXT_HEADER) {
            PemWriter firstBlock = new PemWriter(sink, label.text());
            firstBlock.write(headerChunk);
            firstBlock.finish();
            message = new ClearText(sink);
            lastBlock = new PemWriter(sink, Label.SIGNATURE.text());
        } else {
            lastBlock = encoding == Encoding.PEM ? new PemWriter(sink, label.text()) : null;
            OutputStream chunks = lastBlock == null ? sink : lastBlock;
            chunks.write(headerChunk);
            message = header.detached() ? OutputStream.nullOutputStream() : new MessageChunks(chunks);
        }
    }

    /** Takes the message as it is signed. A detached signature discards it. */
    public OutputStream message() {
        return message;
    }

    public void finish(byte[] signature) throws IOException {
        if (message instanceof MessageChunks chunks) {
            chunks.finish();
        } else if (message instanceof ClearText text) {
            text.finish();
        }
        if (lastBlock == null) {
            sink.write(Chunks.framed(signature));
        } else {
            lastBlock.write(Chunks.framed(signature));
            lastBlock.finish();
        }
        sink.flush();
    }

    @Override
    public void close() {
        sink.close();
    }
}
