package org.undercroft.shell;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.Token;

/** Turns Gogo's tokens into values. A plain word stays the text that was typed. */
final class Words {
    /** An IPv6 address in brackets, which Gogo reads as a list. */
    private static final Pattern BRACKETED_ADDRESS = Pattern.compile("\\[[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*(%[\\w.-]+)?]");

    private final Interpreter interpreter;

    Words(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    /** Joins what Gogo has split at brackets and equals signs, such as {@code [::1]:80}, back into words. */
    static List<Token> join(List<Token> tokens) {
        List<Token> words = new ArrayList<>();
        for (Token token : tokens) {
            Token previous = words.isEmpty() ? null : words.getLast();
            if (previous != null
                    && previous.start() + previous.length() == token.start()
                    && isText(previous)
                    && isText(token)) {
                words.set(words.size() - 1, span(previous, token));
            } else if (token instanceof Parser.Array
                    && BRACKETED_ADDRESS.matcher(token).matches()) {
                words.add(new Token(token));
            } else {
                words.add(token);
            }
        }
        return words;
    }

    private static boolean isText(Token token) {
        return !(token instanceof Parser.Sequence || token instanceof Parser.Closure);
    }

    private static Token span(Token first, Token last) {
        return first.subSequence(0, first.length() + last.length()); // Tokens are views of the whole script.
    }

    /** Whether it names a command when it comes first, instead of standing for a value. */
    static boolean isLiteral(Token token) {
        return isText(token)
                && !(token instanceof Parser.Array)
                && token.chars().noneMatch(c -> c == '$' || c == '%');
    }

    /** {@code $args} gives all the arguments; any other token gives one value. */
    List<Object> evaluate(List<Token> tokens, Scope scope) {
        List<Object> values = new ArrayList<>();
        for (Token token : tokens) {
            if (Token.eq("$args", token)) {
                values.addAll(scope.arguments());
            } else {
                values.add(evaluate(token, scope));
            }
        }
        return values;
    }

    Object evaluate(Token token, Scope scope) {
        return switch (token) {
            case Parser.Closure closure -> new Closure(closure.program(), scope.origin(), scope.arguments());
            case Parser.Sequence sequence -> capture(sequence.program(), scope);
            case Parser.Array array -> array.list() != null ? evaluate(join(array.list()), scope) : map(array, scope);
            default -> new Expansion(token, scope, text -> capture(Interpreter.parse(text, scope), scope)).value();
        };
    }

    private Object capture(Parser.Program program, Scope scope) {
        return Capture.of(scope, inner -> interpreter.run(program, inner));
    }

    private Map<String, Object> map(Parser.Array array, Scope scope) {
        Map<String, Object> map = new LinkedHashMap<>();
        array.map().forEach((key, value) -> map.put(Values.text(evaluate(key, scope)), evaluate(value, scope)));
        return map;
    }
}
