package org.undercroft.catsign.format;

import java.io.IOException;
import java.io.OutputStream;
import org.undercroft.envelope.framing.Lines;
import org.undercroft.envelope.io.BulkOutputStream;
import org.undercroft.envelope.io.Sink;
import org.undercroft.envelope.io.Spool;

/** Passes text on as it is signed: no blanks at the end of a line, and a line feed at the end of the last. */
public final class CanonicalText extends BulkOutputStream {
    private final Sink out;

    /** Blanks that count only if more follows on their line. There can be any number. */
    private final Spool blanks;

    private boolean insideLine;
    private boolean sawNul;

    /** Writes to {@code out} on another thread, once there is much to write. */
    public CanonicalText(OutputStream out, Spool blanks) {
        this.out = new Sink(out);
        this.blanks = blanks;
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        int limit = offset + length;
        int start = offset;
        for (int end; (end = endOfLine(data, start, limit)) < limit; start = end + 1) {
            writeUpToBlanks(data, start, end);
            blanks.clear();
            out.write('\n');
            insideLine = false;
        }
        int trailing = writeUpToBlanks(data, start, limit);
        blanks.write(data, trailing, limit - trailing);
    }

    private int endOfLine(byte[] data, int start, int limit) {
        int end = start;
        for (; end < limit && data[end] != '\n'; end++) {
            if (data[end] == 0) {
                sawNul = true;
            }
        }
        return end;
    }

    /** Returns where the blanks that end the range begin. */
    private int writeUpToBlanks(byte[] data, int start, int end) throws IOException {
        int trailing = end;
        while (trailing > start && Lines.isBlank(data[trailing - 1])) {
            trailing--;
        }
        if (trailing > start) {
            blanks.drainTo(out);
            out.write(data, start, trailing - start);
            insideLine = true;
        }
        return trailing;
    }

    public void finish() throws IOException {
        if (insideLine) {
            out.write('\n');
            insideLine = false;
        }
        out.flush();
    }

    /** Whether the text had a zero byte, which suggests that it is not text. */
    public boolean sawNul() {
        return sawNul;
    }

    @Override
    public void close() throws IOException {
        out.close();
        blanks.clear();
    }
}
