package org.undercroft.catsign.format;

import java.io.IOException;
import java.io.OutputStream;
import org.undercroft.envelope.framing.BadMessageException;
import org.undercroft.envelope.framing.Boundary;
import org.undercroft.envelope.framing.Lines;
import org.undercroft.envelope.io.BulkOutputStream;

/**
 * A message that stays readable between two PEM blocks. Its lines that start with a hyphen gain the prefix "- ", so
 * none can pass for a boundary.
 */
final class ClearText extends BulkOutputStream {
    private static final byte[] ESCAPE = {'-', ' '};

    private final OutputStream out;
    private boolean atLineStart = true;

    ClearText(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(byte[] data, int offset, int length) throws IOException {
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
            if (atLineStart && data[i] == '-') {
                out.write(data, start, i - start);
                out.write(ESCAPE);
                start = i;
            }
            atLineStart = data[i] == '\n';
        }
        out.write(data, start, offset + length - start);
    }

    /** Fails if the text has not ended a line, which canonical text always has. */
    void finish() {
        if (!atLineStart) {
            throw BadMessageException.tampered("the embedded text does not end with a line feed");
        }
    }

    /**
     * Copies the message to {@code out}, and reads the line that begins its signature. Only the escapes that a writer
     * makes are accepted: otherwise anyone could put a "- " that is not signed in front of a signed line.
     */
    static void read(Lines lines, OutputStream out) throws IOException {
        while (!lines.source().atEnd()) {
            if (lines.startsWith("- -")) {
                lines.source().advance(ESCAPE.length);
            } else if (lines.startsWith("-")) {
                String place = lines.place();
                if (lines.skim().equals(Boundary.begin(Label.SIGNATURE.text()))) {
                    return;
                }
                throw BadMessageException.tampered(place + ": a line of the message starts with an unescaped '-'");
            }
            lines.copyLine(out);
        }
        throw BadMessageException.truncated(lines.source().name() + " stops before the signature");
    }
}
