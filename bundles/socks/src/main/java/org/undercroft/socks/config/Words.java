package org.undercroft.socks.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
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
    private static final Pattern DECIMAL = Pattern.compile("0|[1-9][0-9]{0,17}");
    private static final Pattern BLANKS_AND_COMMENTS = Pattern.compile("\\s+|#[^\\n]*");
    private static final Pattern REDIRECT = Pattern.compile("redirect[ \\t]++(from|to)[ \\t]*+:");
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

    /** Takes a pair of braces, and has {@code reader} take the values of each keyword in them. */
    void braces(String what, Consumer<String> reader) {
        int start = lastLine;
        if (!skipSymbol("{")) {
            throw expected("'{'");
        }
        while (!skipSymbol("}")) {
            reader.accept(
                    skipName("redirect")
                            ? "redirect" // The one keyword with no colon.
                            : keyword("a keyword such as 'from:', or the '}' of the " + what + " on line " + start));
        }
    }

    /** Where the cursor is, for {@link #since}. */
    int mark() {
        return offset;
    }

    /** What has been taken since {@code mark}, without blanks and comments. */
    String since(int mark) {
        return BLANKS_AND_COMMENTS.matcher(text.substring(mark, offset)).replaceAll("");
    }

    /** Takes a value, which must be on the line of what came before it. */
    String value(String what) {
        if (line != lastLine) {
            throw last().error("expected " + what + ", found the end of the line");
        }
        return take(WORD).orElseThrow(() -> expected(what)).group();
    }

    /** Takes one or more values, up to a brace, a keyword or the end of the line. */
    List<String> values(String keyword) {
        List<String> values = new ArrayList<>();
        do {
            values.add(value("a value for '" + keyword + "'"));
        } while (line == lastLine
                && ahead(WORD).lookingAt()
                && !ahead(KEYWORD).lookingAt()
                && !ahead(REDIRECT).lookingAt());
        return values;
    }

    /** Takes one or more of {@code known}. */
    Set<String> choices(String keyword, List<String> known) {
        Set<String> chosen = new LinkedHashSet<>(values(keyword));
        chosen.forEach(choice -> requireKnown(keyword, choice, known));
        return chosen;
    }

    String choice(String keyword, String... known) {
        String choice = value("a value for '" + keyword + "'");
        requireKnown(keyword, choice, List.of(known));
        return choice;
    }

    boolean yesOrNo(String keyword) {
        return choice(keyword, "yes", "no").equals("yes");
    }

    /** Takes a decimal number, from {@code least} to the largest {@code int}. */
    int number(String what, int least) {
        return (int) number(value(what), what, least, Integer.MAX_VALUE);
    }

    /** {@code text}, which was last taken, as a decimal number. */
    long number(String text, String what, long least, long most) {
        if (!DECIMAL.matcher(text).matches() || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw last().error("expected %s from %d to %d, found '%.60s'".formatted(what, least, most, text));
        }
        return Long.parseLong(text);
    }

    Duration seconds() {
        return Duration.ofSeconds(number("a number of seconds", 0));
    }

    /** Takes the rest of the line as it is, but for a last brace that closes the rule. */
    String restOfLine(String keyword) {
        if (line != lastLine || atEnd()) {
            throw last().error("expected a value for '" + keyword + "', found the end of the line");
        }
        int end = text.indexOf('\n', offset);
        String rest = text.substring(offset, end < 0 ? text.length() : end).stripTrailing();
        if (rest.endsWith("}") && count(rest, '}') > count(rest, '{')) {
            rest = rest.substring(0, rest.length() - 1).stripTrailing();
        }
        advanceTo(offset + rest.length());
        return rest;
    }

    /** Whether {@code keyword} and its colon come next, on the line of what came before. */
    boolean continuesWith(String keyword) {
        Matcher next = ahead(KEYWORD);
        return line == lastLine && next.lookingAt() && next.group(1).equals(keyword);
    }

    /** Where {@code keyword} has been made a comment, which is a likely reason for its absence. */
    Optional<Place> commentedOut(String keyword) {
        Matcher found = Pattern.compile("^[ \\t]*+#[# \\t]*+" + keyword + "[ \\t]*+:", Pattern.MULTILINE)
                .matcher(text);
        return found.find()
                ? Optional.of(new Place(file, 1 + (int) count(text.substring(0, found.start()), '\n')))
                : Optional.empty();
    }

    private static long count(String text, char wanted) {
        return text.chars().filter(c -> c == wanted).count();
    }

    private void requireKnown(String keyword, String choice, List<String> known) {
        if (!known.contains(choice)) {
            throw last().error("'%s: %.60s' is not supported; use %s"
                    .formatted(keyword, choice, String.join(" or ", known)));
        }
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
