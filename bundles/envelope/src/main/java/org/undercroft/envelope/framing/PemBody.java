package org.undercroft.envelope.framing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import org.undercroft.envelope.io.Source;
import org.undercroft.support.RefilledInput;

/** Decodes the Base64 of one block. It is strict about everything but white space, so data has only one spelling. */
final class PemBody extends RefilledInput {
    private static final int BATCH = 32 * 1024;
    private static final boolean[] IS_DIGIT = digits();

    private final Lines lines;
    private final String label;
    private final byte[] batch = new byte[BATCH];
    private boolean ended;

    PemBody(Lines lines, String label) {
        this.lines = lines;
        this.label = label;
    }

    @Override
    protected byte[] refill() throws IOException {
        if (ended) {
            return new byte[0];
        }
        int count = gatherDigits();
        if (count == BATCH) {
            return Base64.getDecoder().decode(batch);
        }
        ended = true;
        return decodeLast(count);
    }

    /** Fills the batch, or stops at something that is neither a digit nor white space. */
    private int gatherDigits() throws IOException {
        Source text = lines.source();
        int count = 0;
        while (count < BATCH && !text.atEnd()) {
            byte[] array = text.array();
            int start = text.position();
            int limit = start + Math.min(text.available(), BATCH - count);
            int end = start;
            while (end < limit && IS_DIGIT[array[end] & 0xff]) {
                end++;
            }
            System.arraycopy(array, start, batch, count, end - start);
            count += end - start;
            text.advance(end - start);
            if (end < limit && !skipSpace()) {
                break;
            }
        }
        return count;
    }

    /** Reads the next byte if it is white space. */
    private boolean skipSpace() throws IOException {
        Source text = lines.source();
        int c = text.atEnd() ? -1 : text.array()[text.position()];
        if (c == '\n') {
            lines.countLine();
        } else if (!Lines.isBlank(c)) {
            return false;
        }
        text.advance(1);
        return true;
    }

    private byte[] decodeLast(int digits) throws IOException {
        int count = digits;
        while (true) {
            if (count % 4 >= 2 && lines.startsWith("=")) {
                batch[count++] = (byte) lines.source().read();
            } else if (!skipSpace()) {
                break;
            }
        }
        String place = lines.place();
        readEndLine(place);
        byte[] text = Arrays.copyOf(batch, count);
        if (count % 4 == 0) {
            byte[] data = Base64.getDecoder().decode(text);
            if (Arrays.equals(Base64.getEncoder().encode(data), text)) {
                return data;
            }
        }
        throw BadMessageException.tampered(place + ": the Base64 above this line has lost or gained characters");
    }

    private void readEndLine(String place) throws IOException {
        String expected = Boundary.end(label);
        String line = lines.skim();
        if (line.equals(expected)) {
            return;
        }
        if (expected.startsWith(line)) {
            throw BadMessageException.truncated("%s: the line %s is missing".formatted(place, expected));
        }
        throw BadMessageException.tampered("%s: expected Base64 or the line %s".formatted(place, expected));
    }

    private static boolean[] digits() {
        boolean[] table = new boolean[256];
        for (byte digit : "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".getBytes(UTF_8)) {
            table[digit] = true;
        }
        return table;
    }
}
