package org.undercroft.socks.config;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.CroftException;

/**
 * A cursor over a configuration. The parser says what it expects, because that decides where a word ends: a colon
 * follows a keyword, but is part of an IPv6 address.
 */
final class Words {
    private static final Pattern WORD = Pattern.compile("[^\\s{}#]+");
    private static final Pattern NAME = Pattern.compile("[\\w.-]+");
    private static final Pattern KEYWORD = Pattern.compile("([\\w.-]++)[ \\t]*+:");
    private static final Pattern NEXT = Pattern.compile("[{}]|[^\\s{}#]{1,60}");

    private final String file;
    private final String text;
    private int offset;
    private int line = 1;
    private int lastLine = 1;

    Words(String file, String text) {
        this.file = file;
        this.text = text.replace('\u00a0', ' '); // Text pasted from a web page has no-break spaces.
        skipBlanksAndComments();
    }

    /** The place of what was last taken. */
    Place last() {
        return new Place(file, lastLine);
    }

    boolean atEnd() {
        return offset == text.length();
    }

    /** Takes {@code symbol}, if it comes next. */
    boolean skipSymbol(String symbol) {
        return text.startsWith(symbol, offset) && advanceTo(offset + symbol.length());
    }

    /** Takes {@code name}, if it comes next and is not the start of a longer name. */
    boolean skipName(String name) {
        Matcher next = ahead(NAME);
        return next.lookingAt() && next.group().equals(name) && advanceTo(next.end());
    }

    /** Takes a match of {@code pattern}, if one comes next. */
    Optional<Matcher> take(Pattern pattern) {
        Matcher next = ahead(pattern);
        return Optional.of(next).filter(_ -> next.lookingAt() && advanceTo(next.end()));
    }

    /** Takes a keyword and its colon. */
    String keyword(String what) {
        return take(KEYWORD).orElseThrow(() -> expected(what)).group(1);
    }

    /** Takes a value, which must be on the line of what came before it. */
    String value(String what) {
        if (line != lastLine) {
            throw last().error("expected " + what + ", found the end of the line");
        }
        return take(WORD).orElseThrow(() -> expected(what)).group();
    }

    /** Takes one or more of {@code supported}, up to a brace, a keyword or the end of the line. */
    Set<String> choices(String keyword, String... supported) {
        Set<String> chosen = new LinkedHashSet<>();
        do {
            String choice = value("a value for '" + keyword + "'");
            if (!List.of(supported).contains(choice)) {
                throw last().error("'%s: %.60s' is not supported; use %s"
                        .formatted(keyword, choice, String.join(" or ", supported)));
            }
            chosen.add(choice);
        } while (line == lastLine && ahead(WORD).lookingAt() && !ahead(KEYWORD).lookingAt());
        return chosen;
    }

    CroftException expected(String what) {
        Matcher next = ahead(NEXT);
        return next.lookingAt()
                ? new Place(file, line).error("expected %s, found '%s'".formatted(what, next.group()))
                : last().error("expected %s, found the end of the file".formatted(what));
    }

    private Matcher ahead(Pattern pattern) {
        return pattern.matcher(text).region(offset, text.length());
    }

    /** Always true, so that it can end a condition. */
    private boolean advanceTo(int end) {
        offset = end;
        lastLine = line;
        skipBlanksAndComments();
        return true;
    }

    private void skipBlanksAndComments() {
        for (boolean inComment = false; !atEnd(); offset++) {
            char c = text.charAt(offset);
            if (c == '\n') {
                line++;
                inComment = false;
            } else if (c == '#') {
                inComment = true;
            } else if (!inComment && " \t\r\f\013".indexOf(c) < 0) {
                return;
            }
        }
    }
}
