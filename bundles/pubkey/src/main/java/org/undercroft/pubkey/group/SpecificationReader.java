package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.CroftException;

/** Reads the words and numbers of a group's specification, with any whitespace between them. */
final class SpecificationReader {
    private static final int LONGEST = 20_000;
    private static final Pattern NUMBER =
            Pattern.compile("(?i)(-?)(?:0x([0-9a-f]+)|0b([01]+)|0o?([0-7]+)\\b|([0-9]+))");

    /** The radix of each of {@link #NUMBER}'s groups of digits. */
    private static final List<Integer> RADIXES = List.of(16, 2, 8, 10);

    private final String kind;
    private final String text;
    private int position;

    SpecificationReader(String kind, String text) {
        if (text.length() > LONGEST) {
            throw new CroftException("a %s specification may have at most %d characters".formatted(kind, LONGEST));
        }
        this.kind = kind;
        this.text = text;
    }

    /** The first of {@code words} that comes next, so a word must precede its prefixes. */
    String word(String what, String... words) {
        for (String word : words) {
            if (skip(word)) {
                return word;
            }
        }
        throw expected("%s (%s)".formatted(what, String.join(", ", words)));
    }

    /** A number, which {@code separator} may precede. */
    BigInteger signed(String separator, String what) {
        skip(separator);
        skipSpace();
        Matcher number = NUMBER.matcher(text).region(position, text.length());
        if (!number.lookingAt()) {
            throw expected(what);
        }
        position = number.end();
        int form = 0;
        while (number.group(2 + form) == null) {
            form++;
        }
        return new BigInteger(number.group(1) + number.group(2 + form), RADIXES.get(form));
    }

    BigInteger positive(String separator, String what, int mostBits) {
        int start = position;
        BigInteger value = signed(separator, what);
        if (value.signum() <= 0 || value.bitLength() > mostBits) {
            position = start;
            skip(separator);
            throw expected("%s, positive and of at most %d bits,".formatted(what, mostBits));
        }
        return value;
    }

    boolean skip(String token) {
        skipSpace();
        boolean present = text.startsWith(token, position);
        position += present ? token.length() : 0;
        return present;
    }

    void end() {
        skipSpace();
        if (position < text.length()) {
            throw expected("nothing more");
        }
    }

    CroftException expected(String what) {
        skipSpace();
        return new CroftException(
                "bad %s specification: expected %s at character %d".formatted(kind, what, position + 1));
    }

    private void skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }
}
