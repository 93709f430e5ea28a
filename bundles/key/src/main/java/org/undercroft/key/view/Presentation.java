package org.undercroft.key.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.UsageException;

/** The ways of writing a fingerprint. */
public enum Presentation {
    HEX("0123456789abcdef", 8, "-"),
    BASE32("abcdefghijklmnopqrstuvwxyz234567", 6, ":");

    private final String alphabet;
    private final int groupSize;
    private final String separator;

    Presentation(String alphabet, int groupSize, String separator) {
        this.alphabet = alphabet;
        this.groupSize = groupSize;
        this.separator = separator;
    }

    public static List<String> names() {
        return Stream.of(values()).map(Presentation::toString).toList();
    }

    static Presentation named(String name) {
        if (!names().contains(name)) {
            throw new UsageException(
                    "unknown presentation style '%s'; choose from: %s".formatted(name, String.join(" ", names())));
        }
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    String format(byte[] fingerprint) {
        return digits(fingerprint).replaceAll(".{" + groupSize + "}(?=.)", "$0" + separator);
    }

    /** Whether {@code typed} is {@code fingerprint}, whatever its case and separators. */
    boolean matches(String typed, byte[] fingerprint) {
        String given = typed.toLowerCase(Locale.ROOT).replaceAll("[-:=\\s\\h]", "");
        String expected = digits(fingerprint);
        if (given.chars().anyMatch(digit -> alphabet.indexOf(digit) < 0)) {
            throw new CroftException("the fingerprint is not written in %s; name its style with -p".formatted(this));
        }
        if (given.length() != expected.length()) {
            throw new CroftException("the fingerprint has %d digits, but this hash gives %d; name its hash with -a"
                    .formatted(given.length(), expected.length()));
        }
        return MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
    }

    private String digits(byte[] bytes) {
        int width = Integer.numberOfTrailingZeros(alphabet.length());
        int count = Math.ceilDiv(bytes.length * 8, width);
        BigInteger bits = new BigInteger(1, bytes).shiftLeft(count * width - bytes.length * 8);
        StringBuilder digits = new StringBuilder();
        for (int place = count - 1; place >= 0; place--) {
            digits.append(alphabet.charAt(bits.shiftRight(place * width).intValue() & (alphabet.length() - 1)));
        }
        return digits.toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
