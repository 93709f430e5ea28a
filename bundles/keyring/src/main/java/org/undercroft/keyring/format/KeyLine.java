package org.undercroft.keyring.format;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.undercroft.api.CroftException;
import org.undercroft.api.key.Key;

/** One line of a keyring: {@code ID:TYPE[:TAG] DATA EXPIRY DELETION [ATTRIBUTES [COMMENT]]}. */
public final class KeyLine {
    private static final int LONGEST_LINE = 1 << 20;
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_VALUE = 65_535;
    private static final long LATEST_SECOND = 253_402_300_799L; // The end of the year 9999.
    private static final String BARE_IN_ATTRIBUTES = "-._/~";
    private static final String FOREVER = "forever";

    private KeyLine() {}

    /** Whether {@code text} is one to eight hex digits. */
    public static boolean isId(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= 8;
    }

    public static Key parse(String line) throws MalformedException {
        if (line.length() > LONGEST_LINE) {
            throw new MalformedException("the line is longer than " + LONGEST_LINE + " characters");
        }
        List<String> fields = fields(line.strip());
        String[] names = fields.getFirst().split(":", -1);
        if (names.length < 2 || names.length > 3 || !isId(names[0])) {
            throw new MalformedException("the line does not start with ID:TYPE or ID:TYPE:TAG");
        }
        if (fields.size() < 4) {
            throw new MalformedException("the line ends before its deletion time");
        }
        return new Key(
                HexFormat.fromHexDigits(names[0]),
                name("type", names[1]),
                names.length == 3 ? name("tag", names[2]) : "",
                TextForm.parse(fields.get(1)),
                time("expiry", fields.get(2)),
                time("deletion", fields.get(3)),
                fields.size() > 4 ? attributes(fields.get(4)) : Map.of(),
                fields.size() > 5 ? fields.get(5) : "");
    }

    /** Up to five words, and then the rest. */
    private static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        int at = 0;
        do {
            int start = at;
            while (at < line.length() && (fields.size() == 5 || !isGap(line.charAt(at)))) {
                at++;
            }
            fields.add(line.substring(start, at));
            while (at < line.length() && isGap(line.charAt(at))) {
                at++;
            }
        } while (at < line.length());
        return fields;
    }

    private static boolean isGap(char c) {
        return c <= ' ' && Character.isWhitespace(c);
    }

    /** Checks a type, a tag or the name of a component. */
    static String name(String what, String name) throws MalformedException {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c == '.' || c == ':' || Character.isWhitespace(c) || Character.isISOControl(c)) {
                throw new MalformedException(
                        "a " + what + " may not contain spaces, dots, colons or control characters");
            }
        }
        checkLength(what, name, 1, LONGEST_NAME);
        return name;
    }

    private static void checkLength(String what, String text, int least, int most) throws MalformedException {
        boolean mayBeLong = text.length() > most / 3;
        if (text.length() < least || (mayBeLong && LosslessUtf8.encode(text).length > most)) {
            throw new MalformedException("a %s must be %d to %d bytes long".formatted(what, least, most));
        }
    }

    private static Instant time(String what, String text) throws MalformedException {
        if (text.equals(FOREVER) || text.equals("-1")) {
            return Key.FOREVER;
        }
        if (text.length() <= 12 && TextForm.isDigits(text, 10) && Long.parseLong(text) <= LATEST_SECOND) {
            return Instant.ofEpochSecond(Long.parseLong(text));
        }
        throw new MalformedException("the " + what + " time is neither 'forever' nor seconds from 1970 to 9999");
    }

    private static Map<String, String> attributes(String text) throws MalformedException {
        Map<String, String> attributes = new LinkedHashMap<>();
        if (text.equals("-")) {
            return attributes;
        }
        for (String pair : text.split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals < 0) {
                throw new MalformedException("the attributes are not NAME=VALUE pairs, or '-' for none");
            }
            String name = Escapes.unescape(pair.substring(0, equals));
            String value = Escapes.unescape(pair.substring(equals + 1));
            checkLength("name of an attribute", name, 1, LONGEST_NAME);
            checkLength("value of an attribute", value, 0, LONGEST_VALUE);
            if (name.indexOf('\0') >= 0 || value.indexOf('\0') >= 0) {
                throw new MalformedException("an attribute may not contain a null byte");
            }
            if (attributes.put(name, value) != null) {
                throw new MalformedException("an attribute is given twice");
            }
        }
        return attributes;
    }

    /**
     * The line for {@code key}, which is sure to parse.
     *
     * @throws CroftException if there is no such line
     */
    public static String format(Key key) {
        try {
            name("type", key.type());
            if (!key.tag().isEmpty()) {
                name("tag", key.tag());
            }
            if (key.comment().chars().anyMatch(c -> c == '\n' || c == '\r' || c == 0)) {
                throw new MalformedException("a comment must be one line of text");
            }
            String line = String.join(
                            " ",
                            key.fullTag(),
                            TextForm.format(key.data()),
                            format(key.expiry()),
                            format(key.deletion()),
                            format(key.attributes()),
                            key.comment().strip())
                    .stripTrailing();
            parse(line);
            return line;
        } catch (MalformedException e) {
            throw new CroftException("cannot store key '%s': %s".formatted(key.name(), e.getMessage()), e);
        }
    }

    private static String format(Instant time) {
        return time.equals(Key.FOREVER) ? FOREVER : Long.toString(Math.max(0, time.getEpochSecond()));
    }

    private static String format(Map<String, String> attributes) {
        StringJoiner pairs = new StringJoiner("&").setEmptyValue("-");
        attributes.forEach((name, value) ->
                pairs.add(Escapes.escape(name, BARE_IN_ATTRIBUTES) + "=" + Escapes.escape(value, BARE_IN_ATTRIBUTES)));
        return pairs.toString();
    }
}
