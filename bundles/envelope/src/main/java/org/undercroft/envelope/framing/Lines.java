package org.undercroft.envelope.framing;

import java.io.IOException;
import java.io.OutputStream;
import org.undercroft.envelope.io.Source;

/** Text read a line at a time, in constant memory however long the lines are. */
public final class Lines {
    /** Longer than any boundary, so that a line which is cut to this length is never taken for one. */
    private static final int LONGEST_KEPT = Boundary.LONGEST_LABEL + 32;

    private final Source text;
    private long number = 1;
    private long bytesSkimmed;

    Lines(Source text) {
        this.text = text;
    }

    /** White space that does not end a line. */
    public static boolean isBlank(int c) {
        return c == ' ' || (c >= '\t' && c <= '\r' && c != '\n');
    }

    /** The unread text. */
    public Source source() {
        return text;
    }

    /** "FILE:LINE" for the next unread byte. */
    public String place() {
        return text.name() + ":" + number;
    }

    /** Whether the unread text starts with the ASCII string {@code prefix}. */
    public boolean startsWith(String prefix) throws IOException {
        if (!text.request(prefix.length())) {
            return false;
        }
        for (int i = 0; i < prefix.length(); i++) {
            if (text.array()[text.position() + i] != prefix.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Copies the rest of the line, with its line feed. */
    public void copyLine(OutputStream out) throws IOException {
        boolean complete = false;
        while (!complete && !text.atEnd()) {
            byte[] array = text.array();
            int start = text.position();
            int limit = start + text.available();
            int end = start;
            while (!complete && end < limit) {
                complete = array[end++] == '\n';
            }
            out.write(array, start, end - start);
            text.advance(end - start);
        }
        number++;
    }

    /** Reads the rest of the line, and returns it without blanks at either end. A long line is cut short. */
    public String skim() throws IOException {
        return skim(Long.MAX_VALUE);
    }

    /** Like {@link #skim()}, but gives up when {@link #bytesSkimmed} reaches {@code limit}. */
    String skim(long limit) throws IOException {
        StringBuilder kept = new StringBuilder();
        int length = 0;
        for (int c; bytesSkimmed++ < limit && (c = text.read()) >= 0 && c != '\n'; ) {
            if (kept.length() < LONGEST_KEPT && (length > 0 || !isBlank(c))) {
                kept.append((char) c);
            }
            if (!isBlank(c)) {
                length = kept.length();
            }
        }
        number++;
        return kept.substring(0, length);
    }

    long bytesSkimmed() {
        return bytesSkimmed;
    }

    /** Counts a line feed that was read straight from the source. */
    void countLine() {
        number++;
    }
}
