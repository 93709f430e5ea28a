package org.undercroft.keyring.format;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Form-urlencoding. Unlike the JDK's, it writes lower-case hex and keeps bytes that are not UTF-8. */
final class Escapes {
    private Escapes() {}

    /** Escapes everything but letters, digits and the characters of {@code bare}. */
    static String escape(String text, String bare) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : LosslessUtf8.encode(text)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || bare.indexOf(b) >= 0)) {
                escaped.append((char) b);
            } else if (b == ' ') {
                escaped.append('+');
            } else {
                HexFormat.of().toHexDigits(escaped.append('%'), b);
            }
        }
        return escaped.toString();
    }

    static String unescape(String text) throws MalformedException {
        if (text.indexOf('%') < 0) {
            return text.replace('+', ' ');
        }
        byte[] bytes = LosslessUtf8.encode(text);
        ByteArrayOutputStream plain = new ByteArrayOutputStream(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] != '%') {
                plain.write(bytes[i] == '+' ? ' ' : bytes[i]);
            } else if (i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2])) {
                plain.write(HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2]));
                i += 2;
            } else {
                throw new MalformedException("a % is not followed by two hex digits");
            }
        }
        return LosslessUtf8.decode(plain.toByteArray());
    }
}
