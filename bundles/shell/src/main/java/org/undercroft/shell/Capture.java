package org.undercroft.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs {@code ( ... )} for its result: the value of its last statement, or else the text that it printed. */
final class Capture extends OutputStream {
    private static final int LIMIT = 16 << 20;

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private Capture() {}

    static Object of(Scope scope, Function<Scope, @Nullable Object> body) {
        Capture capture = new Capture();
        Object value =
                body.apply(scope.with(scope.streams().withOut(capture, false)).wantingValue(true));
        try {
            if (value == null) {
                return capture.text();
            }
            capture.printed.writeTo(scope.streams().out());
            return value;
        } catch (CharacterCodingException _) {
            throw scope.fail("the output is not text, so it cannot be a value; use a pipe or a file");
        } catch (IOException e) {
            throw scope.fail(e);
        }
    }

    private String text() throws CharacterCodingException {
        CharBuffer text = UTF_8.newDecoder().decode(ByteBuffer.wrap(printed.toByteArray()));
        while (text.hasRemaining() && text.get(text.limit() - 1) == '\n') {
            text.limit(text.limit() - 1);
        }
        return text.toString();
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > LIMIT - printed.size()) {
            throw new IOException(
                    "output used as a value is limited to %d MiB; use a pipe or a file".formatted(LIMIT >> 20));
        }
        printed.write(bytes, offset, length);
    }
}
