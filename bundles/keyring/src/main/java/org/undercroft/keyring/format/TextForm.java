package org.undercroft.keyring.format;

import java.math.BigInteger;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.undercroft.api.key.Category;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyData.Flags;

/** Key data as a keyring line holds it: {@code FLAGS:BODY}. An instance is a cursor over one such text. */
final class TextForm {
    /** How deep structures may nest, in either form. */
    static final int DEEPEST = 32;

    /** Reading decimal takes quadratic time. This is enough for 65,536 bits. */
    private static final int MOST_DIGITS = 20_000;

    private final String text;
    private int at;

    private TextForm(String text) {
        this.text = text;
    }

    static KeyData parse(String text) throws MalformedException {
        TextForm cursor = new TextForm(text);
        KeyData data = cursor.value(0);
        if (cursor.at < text.length()) {
            throw new MalformedException("there is stray text after the key data");
        }
        return data;
    }

    private KeyData value(int depth) throws MalformedException {
        int start = at;
        String words = until(":[]=");
        if (!skip(':')) {
            at = start;
            return new KeyData.Binary(new Flags(Category.SYMMETRIC, false), base64());
        }
        String encoding = "binary";
        Category category = Category.SYMMETRIC;
        boolean burn = false;
        for (String word : words.split(",", -1)) {
            switch (word) {
                case "binary", "integer", "string", "ec", "struct", "encrypt" -> encoding = word;
                case "symmetric" -> category = Category.SYMMETRIC;
                case "private" -> category = Category.PRIVATE;
                case "public" -> category = Category.PUBLIC;
                case "shared" -> category = Category.SHARED;
                case "secret" -> category = category.secret() ? category : Category.PRIVATE;
                case "burn" -> burn = true;
                default -> throw new MalformedException("the key data has an unknown encoding or flag");
            }
        }
        Flags flags = new Flags(category, burn);
        return switch (encoding) {
            case "struct" -> struct(depth);
            case "integer" -> new KeyData.Int(flags, integer(body()));
            case "string" -> new KeyData.Text(flags, Escapes.unescape(body()));
            case "ec" -> point(flags);
            case "encrypt" -> new KeyData.Locked(flags, new KeyData.Bytes(base64()));
            default -> new KeyData.Binary(flags, base64());
        };
    }

    private KeyData struct(int depth) throws MalformedException {
        if (depth == DEEPEST) {
            throw new MalformedException("structures nest more than " + DEEPEST + " deep");
        }
        expect('[');
        Map<String, KeyData> members = new LinkedHashMap<>();
        while (!skip(']')) {
            if (!members.isEmpty()) {
                expect(',');
            }
            String name = until("=,[]");
            expect('=');
            if (members.put(KeyLine.name("component's name", name), value(depth + 1)) != null) {
                throw new MalformedException("a structure has two components of one name");
            }
        }
        return new KeyData.Struct(members);
    }

    private KeyData point(Flags flags) throws MalformedException {
        String x = body();
        if (x.equals("inf")) {
            return new KeyData.Infinity(flags);
        }
        expect(',');
        return new KeyData.Point(flags, integer(x), integer(body()));
    }

    private byte[] base64() throws MalformedException {
        String body = body();
        try {
            // The decoder would take a value that has lost its end for a shorter one.
            if (body.length() % 4 == 0) {
                return Base64.getDecoder().decode(body);
            }
        } catch (IllegalArgumentException _) {
            // Its message quotes the secret.
        }
        throw new MalformedException("the key data has invalid Base64");
    }

    private static BigInteger integer(String text) throws MalformedException {
        int radix = text.startsWith("0x") || text.startsWith("0X") ? 16 : 10;
        String digits = radix == 16 ? text.substring(2) : text;
        if (digits.length() > MOST_DIGITS || !isDigits(digits, radix)) {
            throw new MalformedException("the key data has a number that is not 1 to " + MOST_DIGITS + " digits");
        }
        return new BigInteger(digits, radix);
    }

    static boolean isDigits(String text, int radix) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 'z' || Character.digit(text.charAt(i), radix) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private String body() {
        return until(",]");
    }

    private String until(String stops) {
        int start = at;
        while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return text.substring(start, at);
    }

    private boolean skip(char wanted) {
        boolean found = at < text.length() && text.charAt(at) == wanted;
        if (found) {
            at++;
        }
        return found;
    }

    private void expect(char wanted) throws MalformedException {
        if (!skip(wanted)) {
            throw new MalformedException("the key data lacks a '%c' at its character %d".formatted(wanted, at + 1));
        }
    }

    static String format(KeyData data) throws MalformedException {
        return switch (data) {
            case KeyData.Binary(var flags, var value) -> leaf("binary", flags, encode(value));
            case KeyData.Locked(var flags, var blob) -> leaf("encrypt", flags, encode(blob));
            case KeyData.Int(var flags, var value) -> leaf("integer", flags, value.toString());
            case KeyData.Text(var flags, var value) -> leaf("string", flags, Escapes.escape(value, ""));
            case KeyData.Point(var flags, var x, var y) ->
                leaf("ec", flags, "0x" + x.toString(16) + ",0x" + y.toString(16));
            case KeyData.Infinity(var flags) -> leaf("ec", flags, "inf");
            case KeyData.Struct(var members) -> {
                StringJoiner joined = new StringJoiner(",", "struct:[", "]");
                for (var member : members.entrySet()) {
                    String name = KeyLine.name("component's name", member.getKey());
                    if (name.chars().anyMatch(c -> "=,[]".indexOf(c) >= 0)) {
                        throw new MalformedException("a component's name may not contain any of =,[]");
                    }
                    joined.add(name + "=" + format(member.getValue()));
                }
                yield joined.toString();
            }
        };
    }

    private static String leaf(String encoding, Flags flags, String body) {
        return encoding + "," + flags.category().name().toLowerCase(Locale.ROOT) + (flags.burn() ? ",burn:" : ":")
                + body;
    }

    private static String encode(KeyData.Bytes bytes) {
        return Base64.getEncoder().encodeToString(bytes.copy());
    }
}
