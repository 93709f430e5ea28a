package org.undercroft.envelope.framing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.undercroft.envelope.io.Source;
import org.undercroft.support.RefilledInput;
import org.undercroft.support.TextFiles;

/**
 * Undoes what editors do to a text file, as it streams past. Unlike {@code TextFiles} it lets any bytes through,
 * because the mail around a block, and signed text, can be in any encoding.
 */
final class PlainText {
    private static final byte[] UTF_8_MARK = "\uFEFF".getBytes(UTF_8);
    private static final int SAMPLE = 16 * 1024;
    private static final int BATCH = 16 * 1024;

    private PlainText() {}

    /** {@code raw} with no byte-order mark, UTF-16 turned into UTF-8, and line feeds if it had only carriage returns. */
    static Source of(Source raw) throws IOException {
        Charset charset = TextFiles.charsetOf(raw.peek(2));
        Source text = charset.equals(UTF_8) ? raw : new Source(new Transcoded(raw, charset), raw.name());
        if (Arrays.equals(text.peek(UTF_8_MARK.length), UTF_8_MARK)) {
            text.advance(UTF_8_MARK.length);
        }
        String sample = new String(text.peek(SAMPLE), ISO_8859_1);
        return sample.contains("\r") && !sample.contains("\n") ? new Source(new LineFeeds(text), raw.name()) : text;
    }

    private static final class Transcoded extends RefilledInput {
        private final Reader reader;
        private final char[] characters = new char[BATCH];
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final Writer writer = new OutputStreamWriter(bytes, UTF_8);

        Transcoded(InputStream in, Charset charset) {
            reader = new InputStreamReader(in, charset);
        }

        @Override
        protected byte[] refill() throws IOException {
            bytes.reset();
            // Half of a surrogate pair gives no bytes until its other half comes.
            for (int count; bytes.size() == 0 && (count = reader.read(characters)) >= 0; ) {
                writer.write(characters, 0, count);
                writer.flush();
            }
            return bytes.toByteArray();
        }
    }

    private static final class LineFeeds extends RefilledInput {
        private final InputStream in;

        LineFeeds(InputStream in) {
            this.in = in;
        }

        @Override
        protected byte[] refill() throws IOException {
            byte[] bytes = in.readNBytes(BATCH);
            for (int i = 0; i < bytes.length; i++) {
                if (bytes[i] == '\r') {
                    bytes[i] = '\n';
                }
            }
            return bytes;
        }
    }
}
