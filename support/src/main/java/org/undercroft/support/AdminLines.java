package org.undercroft.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of TrIPE's admin protocol, which are tokens with quoting. */
public final class AdminLines {
    /** The most characters in a command, without its line feed. */
    public static final int LONGEST_COMMAND = 255;

    private static final Pattern PLAIN = Pattern.compile("[^\\s'\"\\\\]+");

    private AdminLines() {}

    /** The tokens of {@code line}; empty if it ends inside quotes or after a backslash. */
    public static Optional<List<String>> split(String line) {
        List<String> tokens = new ArrayList<>();
        StringBuilder token = null;
        char quote = 0;
        boolean escaped = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (!escaped && quote == 0 && (c == ' ' || (c >= '\t' && c <= '\r'))) {
                if (token != null) {
                    tokens.add(token.toString());
                }
                token = null;
                continue;
            }
            token = token == null ? new StringBuilder() : token;
            if (escaped) {
                token.append(c);
                escaped = false;
            } else if (c == '\\') {
                escaped = true;
            } else if (quote == 0 && (c == '"' || c == '\'')) {
                quote = c;
            } else if (quote != 0 && c == quote) {
                quote = 0;
            } else {
                token.append(c);
            }
        }
        if (token != null) {
            tokens.add(token.toString());
        }
        return quote != 0 || escaped ? Optional.empty() : Optional.of(tokens);
    }

    /** One line, with no line feed. A control character other than tab is spelt out, so that none can forge a line. */
    public static String join(List<String> tokens) {
        return tokens.stream().map(AdminLines::quote).collect(Collectors.joining(" "));
    }

    private static String quote(String token) {
        String text = Stream.of(token.split("\t", -1)).map(Printable::of).collect(Collectors.joining("\t"));
        return PLAIN.matcher(text).matches()
                ? text
                : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
