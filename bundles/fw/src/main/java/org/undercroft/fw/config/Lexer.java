package org.undercroft.fw.config;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.undercroft.api.CroftException;
import org.undercroft.api.forward.Words;

/** Splits a configuration into words and delimiters as they are asked for, since what delimits depends on the context. */
final class Lexer implements Words {
    private static final String DELIMITERS = "{}[]/,=:;.";

    /** The last is the no-break space, which comes with text pasted from a web page. */
    private static final String WHITESPACE = " \t\n\r\f\013\u00a0";

    private static final int LONGEST_QUOTATION = 60;

    private record Word(String text, int end) {}

    private final String file;
    private final String text;
    private final int[] lineStarts;

    /** Always at a word, a delimiter or the end. */
    private int offset;

    Lexer(String file, String text) {
        this.file = file;
        this.text = text;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
        moveTo(0);
    }

    boolean atEnd() {
        return offset == text.length();
    }

    Place place(int position) {
        int found = Arrays.binarySearch(lineStarts, position);
        int line = found >= 0 ? found : -found - 2;
        return new Place(file, line + 1, position - lineStarts[line] + 1);
    }

    @Override
    public boolean at(char delimiter) {
        return !atEnd() && text.charAt(offset) == delimiter;
    }

    @Override
    public boolean atWord() {
        return continuesWord(offset, "");
    }

    @Override
    public boolean attached() {
        return offset > 0 && !atEnd() && !isBlank(offset - 1);
    }

    @Override
    public boolean skip(char delimiter) {
        boolean found = at(delimiter);
        if (found) {
            moveTo(offset + 1);
        }
        return found;
    }

    @Override
    public boolean skip(String... keywords) {
        Word word = scan("");
        boolean found = atWord() && List.of(keywords).contains(word.text());
        if (found) {
            moveTo(word.end());
        }
        return found;
    }

    @Override
    public String word(String what, String undelimited) {
        return value(what, undelimited, Optional::of);
    }

    @Override
    public <T> T value(String what, String undelimited, Function<String, Optional<T>> meaning) {
        if (!continuesWord(offset, undelimited)) {
            throw expected(what);
        }
        Word word = scan(undelimited);
        T value = meaning.apply(word.text()).orElseThrow(() -> mismatch(what, quoted(word.text())));
        moveTo(word.end());
        return value;
    }

    @Override
    public String fileName(String what) {
        int start = offset;
        StringBuilder name = new StringBuilder();
        if (skip('[')) {
            while (!skip(']')) {
                name.append(word("the rest of a file name, and ']'", "/.,=:"));
            }
        } else {
            name.append(word(what, "/."));
        }
        if (name.isEmpty()) {
            throw error(start, "expected " + what + ", found an empty name");
        }
        return name.toString();
    }

    @Override
    public int position() {
        return offset;
    }

    @Override
    public void rewind(int position) {
        offset = position;
    }

    @Override
    public CroftException expected(String what) {
        if (atEnd()) {
            return mismatch(what, "the end");
        }
        return mismatch(what, quoted(atWord() ? scan("").text() : text.substring(offset, offset + 1)));
    }

    @Override
    public CroftException error(int position, String problem) {
        return place(position).error(problem);
    }

    static String quoted(String word) {
        return "'" + (word.length() > LONGEST_QUOTATION ? word.substring(0, LONGEST_QUOTATION) + "..." : word) + "'";
    }

    private CroftException mismatch(String what, String found) {
        return error(offset, "expected " + what + ", found " + found);
    }

    private void moveTo(int position) {
        offset = position;
        boolean inComment = false;
        while (!atEnd() && (inComment || isBlank(offset) || at('#'))) {
            char c = text.charAt(offset++);
            inComment = c == '#' || (inComment && c != '\n');
        }
    }

    private Word scan(String undelimited) {
        StringBuilder word = new StringBuilder();
        int openQuote = -1;
        int i = offset;
        for (; i < text.length() && (openQuote >= 0 || continuesWord(i, undelimited)); i++) {
            char c = text.charAt(i);
            if (c == '"') {
                openQuote = openQuote < 0 ? i : -1;
            } else if (c == '\\' && i + 1 == text.length()) {
                throw error(i, "this backslash has nothing to escape");
            } else {
                char letter = c == '\\' ? text.charAt(++i) : c;
                if (letter == 0) {
                    throw error(i, "a word cannot hold a zero byte");
                }
                word.append(letter);
            }
        }
        if (openQuote >= 0) {
            throw error(openQuote, "this quote is never closed");
        }
        return new Word(word.toString(), i);
    }

    private boolean continuesWord(int i, String undelimited) {
        return i < text.length()
                && !isBlank(i)
                && (DELIMITERS.indexOf(text.charAt(i)) < 0 || undelimited.indexOf(text.charAt(i)) >= 0);
    }

    private boolean isBlank(int i) {
        return WHITESPACE.indexOf(text.charAt(i)) >= 0;
    }
}
