package org.undercroft.support;

import java.util.HexFormat;

/** Keeps users' text from acting as anything but text in a log or on a terminal. */
public final class Printable {
    private Printable() {}

    /** {@code text} on one line, with control characters and changes of writing direction escaped. */
    public static String of(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else if ((c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069)) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }
}
