package org.undercroft.tripe.admin;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Orders versions as Debian does: runs of digits by value, other text by character, and {@code ~} before all else. */
final class Versions {
    private static final Pattern PART = Pattern.compile("([^0-9]*)([0-9]*)");

    private Versions() {}

    static int compare(String left, String right) {
        Matcher a = PART.matcher(left);
        Matcher b = PART.matcher(right);
        for (int i = 0, j = 0; i < left.length() || j < right.length(); i = a.end(), j = b.end()) {
            if (!a.find(i) || !b.find(j)) {
                throw new IllegalStateException("the pattern matches anything");
            }
            int order = Arrays.compare(ranks(a.group(1)), ranks(b.group(1)));
            order = order != 0 ? order : new BigInteger("0" + a.group(2)).compareTo(new BigInteger("0" + b.group(2)));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** The end of the text ranks as zero. */
    private static int[] ranks(String text) {
        IntStream ranks = text.chars().map(c -> c == '~' ? -1 : Character.isLetter(c) ? c : c + Character.MAX_VALUE);
        return IntStream.concat(ranks, IntStream.of(0)).toArray();
    }
}
