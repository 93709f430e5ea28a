package org.undercroft.envelope.framing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import org.undercroft.envelope.io.BulkOutputStream;

/** Writes one PEM block. It is complete only after {@link #finish}. */
public final class PemWriter extends BulkOutputStream {
    private static final int LINE_CHARACTERS = 72;
    private static final int LINE_BYTES = LINE_CHARACTERS / 4 * 3;
    private static final int BATCH_LINES = 1024;
    private static final Base64.Encoder BASE64 = Base64.getMimeEncoder(LINE_CHARACTERS, new byte[] {'\n'});

    private final OutputStream out;
    private final String label;
    private final byte[] batch = new byte[BATCH_LINES * LINE_BYTES];
    private final byte[] text = new byte[BATCH_LINES * (LINE_CHARACTERS + 1)];
    private int filled;
    private boolean begun;

    public PemWriter(OutputStream out, String label) {
        this.out = out;
        this.label = label;
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int piece = Math.min(length - done, batch.length - filled);
            System.arraycopy(data, offset + done, batch, filled, piece);
            filled += piece;
            done += piece;
            if (filled == batch.length) {
                writeLines(batch);
            }
        }
    }

    public void finish() throws IOException {
        writeLines(Arrays.copyOf(batch, filled));
        out.write((Boundary.end(label) + "\n").getBytes(UTF_8));
    }

    private void writeLines(byte[] data) throws IOException {
        if (!begun) {
            out.write((Boundary.begin(label) + "\n").getBytes(UTF_8));
            begun = true;
        }
        if (data.length > 0) {
            int length = BASE64.encode(data, text);
            text[length] = '\n';
            out.write(text, 0, length + 1);
        }
        filled = 0;
    }
}
