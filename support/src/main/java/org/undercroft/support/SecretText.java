package org.undercroft.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Converts passphrases between bytes and characters without leaving a copy that cannot be wiped. */
public final class SecretText {
    private SecretText() {}

    /** The first {@code length} of {@code bytes}, which must be UTF-8. */
    public static char[] decode(byte[] bytes, int length) throws IOException {
        return decode(bytes, length, UTF_8);
    }

    public static char[] decode(byte[] bytes, int length, Charset charset) throws IOException {
        char[] scratch = new char[length];
        try {
            CharBuffer text = CharBuffer.wrap(scratch);
            if (charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, 0, length), text, true)
                    .isError()) {
                throw new IOException("the passphrase is not %s text".formatted(charset));
            }
            return Arrays.copyOf(scratch, text.position());
        } finally {
            Arrays.fill(scratch, '\0');
        }
    }

    /** {@code secret} in UTF-8. */
    public static byte[] encodeAndWipe(char[] secret) {
        byte[] scratch = new byte[3 * secret.length];
        ByteBuffer bytes = ByteBuffer.wrap(scratch);
        UTF_8.newEncoder().encode(CharBuffer.wrap(secret), bytes, true);
        byte[] encoded = Arrays.copyOf(scratch, bytes.position());
        Arrays.fill(scratch, (byte) 0);
        Arrays.fill(secret, '\0');
        return encoded;
    }
}
