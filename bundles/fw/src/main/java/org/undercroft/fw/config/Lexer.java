package org.undercroft.fw.config;

import java.util.List;
import org.undercroft.api.CroftException;

/** Splits a configuration into tokens, and offers them one at a time. */
final class Lexer {
    private static final String DELIMITERS = "{}[]/,=:;.";

    /** The last is the no-break space, which comes with text pasted from a web page. */
    private static final String WHITESPACE = " \t\n\r\f\013\u00a0";

    private final String file;
    private final String text;
    private int offset;
    private int line = 1;
    private int lineStart;
    private Token next;

    Lexer(String file, String text) {
        this.file = file;
        this.text = text;
        this.next = scan();
    }

    Token peek() {
        return next;
    }

    boolean atEnd() {
        return next.kind() == Token.Kind.END;
    }

    boolean atWord() {
        return next.kind() == Token.Kind.WORD;
    }

    boolean at(char delimiter) {
        return next.kind() == Token.Kind.DELIMITER && next.text().charAt(0) == delimiter;
    }

    /** Takes the next token if it is {@code delimiter}. */
    boolean skip(char delimiter) {
        return takeIf(at(delimiter));
    }

    /** Takes the next token if it is one of {@code keywords}. */
    boolean skip(String... keywords) {
        return takeIf(atWord() && List.of(keywords).contains(next.text()));
    }

    /** Takes the next token, which must be a word. {@code what} names it in the error if not. */
    Token word(String what) {
        Token word = next;
        if (!takeIf(atWord())) {
            throw expected(what);
        }
        return word;
    }

    CroftException expected(String what) {
        return next.place().error("expected " + what + ", found " + next.quoted());
    }

    private boolean takeIf(boolean wanted) {
        if (wanted) {
            next = scan();
        }
        return wanted;
    }

    private Token scan() {
        skipBlanksAndComments();
        Place start = here();
        if (!more()) {
            return new Token(Token.Kind.END, "", start);
        }
        if (looksAt(DELIMITERS)) {
            return new Token(Token.Kind.DELIMITER, String.valueOf(advance()), start);
        }
        return new Token(Token.Kind.WORD, scanWord(), start);
    }

    private void skipBlanksAndComments() {
        boolean inComment = false;
        while (more() && (inComment || looksAt(WHITESPACE) || looksAt("#"))) {
            char c = advance();
            inComment = c == '#' || (inComment && c != '\n');
        }
    }

    private String scanWord() {
        StringBuilder word = new StringBuilder();
        Place openQuote = null;
        while (more() && (openQuote != null || !(looksAt(WHITESPACE) || looksAt(DELIMITERS)))) {
            Place place = here();
            char c = advance();
            if (c == '"') {
                openQuote = openQuote == null ? place : null;
            } else if (c != '\\') {
                word.append(c);
            } else if (more()) {
                word.append(advance());
            } else {
                throw place.error("this backslash has nothing to escape");
            }
        }
        if (openQuote != null) {
            throw openQuote.error("this quote is never closed");
        }
        return word.toString();
    }

    private boolean more() {
        return offset < text.length();
    }

    private boolean looksAt(String characters) {
        return characters.indexOf(text.charAt(offset)) >= 0;
    }

    private char advance() {
        char c = text.charAt(offset++);
        if (c == '\n') {
            line++;
            lineStart = offset;
        }
        return c;
    }

    private Place here() {
        return new Place(file, line, offset - lineStart + 1);
    }
}
