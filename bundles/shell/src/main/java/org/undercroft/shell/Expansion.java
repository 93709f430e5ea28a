package org.undercroft.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.felix.gogo.runtime.Token;

/**
 * Expands one word: quotes, backslashes, {@code $name}, {@code ${name[key]:-default}}, {@code $(command)} and
 * {@code %(expression)}. What a substitution gives is never read as syntax.
 */
final class Expansion {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*|[0-9]|\\?");
    private static final Pattern BRACED = Pattern.compile("\\{(\\w+|\\?)(?:\\[([^]]*)])?(?::-([^}]*))?}");

    private final Token word;
    private final Scope scope;
    private final Function<Token, Object> command;
    private final List<Object> pieces = new ArrayList<>();
    private int next;

    Expansion(Token word, Scope scope, Function<Token, Object> command) {
        this.word = word;
        this.scope = scope;
        this.command = command;
    }

    /** A word that is a single unquoted substitution keeps that value, list or not. Any other is text. */
    Object value() {
        boolean quoted = false;
        while (next < word.length()) {
            char c = word.charAt(next++);
            if (c == '"') {
                quoted = !quoted;
                pieces.add("");
            } else if (c == '\'' && !quoted) {
                int end = word.toString().indexOf('\'', next);
                if (end < 0) {
                    throw scope.misuse("syntax error: a quotation is not closed");
                }
                pieces.add(word.subSequence(next, end).toString());
                next = end + 1;
            } else if (c == '\\' && next < word.length() && (!quoted || "\"\\$%\n".indexOf(word.charAt(next)) >= 0)) {
                char escaped = word.charAt(next++);
                pieces.add(escaped == '\n' ? "" : String.valueOf(escaped));
            } else if (c == '$') {
                pieces.add(isNext('(') ? command.apply(parenthesised()) : variable());
            } else if (c == '%' && isNext('(')) {
                pieces.add(Arithmetic.evaluate(parenthesised().toString(), scope));
            } else {
                pieces.add(String.valueOf(c));
            }
        }
        return pieces.size() == 1
                ? pieces.getFirst()
                : pieces.stream().map(Values::text).collect(Collectors.joining());
    }

    private boolean isNext(char c) {
        return next < word.length() && word.charAt(next) == c;
    }

    private Token parenthesised() {
        int depth = 0;
        char quote = 0;
        for (int end = next; end < word.length(); end++) {
            char c = word.charAt(end);
            if (c == '\\' && quote != '\'') {
                end++;
            } else if (c == '\'' || c == '"') {
                quote = quote == 0 ? c : quote == c ? 0 : quote;
            } else if (quote == 0 && c == '(') {
                depth++;
            } else if (quote == 0 && c == ')' && --depth == 0) {
                Token inside = word.subSequence(next + 1, end);
                next = end + 1;
                return inside;
            }
        }
        throw scope.misuse("syntax error: a parenthesis is not closed");
    }

    private Object variable() {
        Matcher form = (isNext('{') ? BRACED : NAME).matcher(word).region(next, word.length());
        if (!form.lookingAt()) {
            if (isNext('{')) {
                throw scope.misuse(
                        "unsupported substitution; the forms are ${name}, ${name[key]} and ${name:-default}");
            }
            return "$";
        }
        next = form.end();
        if (form.groupCount() == 0) {
            return scope.lookUp(form.group()).orElseThrow(() -> scope.unset(form.group()));
        }
        Optional<Object> value = scope.lookUp(form.group(1));
        if (form.group(2) != null) {
            String key = expand(form.start(2), form.end(2));
            value = value.flatMap(whole -> member(whole, key));
        }
        if (form.group(3) != null) {
            return value.filter(found -> !found.equals("")).orElseGet(() -> expand(form.start(3), form.end(3)));
        }
        return value.orElseThrow(() -> scope.unset(form.group()));
    }

    private String expand(int start, int end) {
        return Values.text(new Expansion(word.subSequence(start, end), scope, command).value());
    }

    private static Optional<Object> member(Object whole, String key) {
        if (whole instanceof List<?> && key.matches("[0-9]{1,9}")) {
            return Values.elements(whole).stream().skip(Integer.parseInt(key)).findFirst();
        }
        return whole instanceof Map<?, ?> map ? Optional.ofNullable(map.get(key)) : Optional.empty();
    }
}
