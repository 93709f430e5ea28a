package org.undercroft.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.undercroft.host.Shell;
import org.undercroft.support.TextFiles;

/** One use of a {@link Keyword}. */
final class KeywordCall {
    private final Keyword keyword;
    private final Deque<Object> arguments;
    private final Scope scope;
    private final Interpreter interpreter;

    KeywordCall(Keyword keyword, List<Object> arguments, Scope scope, Interpreter interpreter) {
        this.keyword = keyword;
        this.arguments = new ArrayDeque<>(arguments);
        this.scope = scope;
        this.interpreter = interpreter;
    }

    @Nullable
    Object run() {
        return switch (keyword) {
            case EACH -> each();
            case IF -> choose();
            case WHILE, UNTIL -> repeat(keyword == Keyword.WHILE);
            case NOT -> succeedIf(!passes(last(closure())));
            case TRUE, FALSE -> succeedIf(last(keyword) == Keyword.TRUE);
            case BREAK, CONTINUE -> throw new Jump.Loop(last(keyword) == Keyword.BREAK);
            case SOURCE -> source();
            case CD -> changeFolder();
            case EXIT -> throw new Jump.Exit(arguments.isEmpty() ? 0 : last(status()), true);
            case HELP -> interpreter.vocabulary().help(Values.words(arguments), scope);
        };
    }

    /** Where its value is wanted, that is the list of the body's results. */
    private @Nullable Object each() {
        List<Object> elements = Values.elements(next());
        skip("do");
        Closure body = last(closure());
        List<Object> results = new ArrayList<>();
        for (Object element : elements) {
            try {
                if (scope.wantsValue()) {
                    results.add(Capture.of(scope, inner -> interpreter.call(body, List.of(element), inner)));
                } else {
                    interpreter.call(body, List.of(element), scope);
                }
            } catch (Jump.Loop jump) {
                if (jump.breaks()) {
                    break;
                }
            }
        }
        return scope.wantsValue() ? results : null;
    }

    private @Nullable Object choose() {
        record Branch(Closure test, Closure body) {}
        List<Branch> branches = new ArrayList<>();
        do {
            Closure test = closure();
            skip("then");
            branches.add(new Branch(test, closure()));
        } while (skip("elif"));
        Closure otherwise = skip("else") || !arguments.isEmpty() ? last(closure()) : null;
        Closure chosen = branches.stream()
                .filter(branch -> passes(branch.test()))
                .findFirst()
                .map(Branch::body)
                .orElse(otherwise);
        return chosen == null ? null : interpreter.call(chosen, List.of(), scope);
    }

    private @Nullable Object repeat(boolean wanted) {
        Closure test = closure();
        skip("do");
        Closure body = last(closure());
        while (passes(test) == wanted) {
            try {
                interpreter.call(body, List.of(), scope.wantingValue(false));
            } catch (Jump.Loop jump) {
                if (jump.breaks()) {
                    break;
                }
            }
        }
        return null;
    }

    /** A test passes if it does not fail, and its value, if any, is not false, zero or empty. */
    private boolean passes(Closure test) {
        try {
            return Values.isTrue(interpreter.call(test, List.of(), scope.wantingValue(true)));
        } catch (Jump.Failure failure) {
            if (failure.isMistake()) {
                throw failure;
            }
            return false;
        }
    }

    private @Nullable Object succeedIf(boolean success) {
        if (!success) {
            throw new Jump.Failure(1, scope.place(), keyword.word());
        }
        return null;
    }

    private @Nullable Object source() {
        String name = Values.text(next());
        try {
            String text = TextFiles.read(scope.caller().resolve(name), Shell.SCRIPT_LIMIT);
            Scope inside = scope.entering(name, List.copyOf(arguments));
            return Interpreter.callFrom(scope, () -> interpreter.runScript(text, inside));
        } catch (IOException e) {
            throw scope.fail(e);
        }
    }

    private @Nullable Object changeFolder() {
        Path folder = scope.caller().resolve(Values.text(last(next())));
        if (!Files.isDirectory(folder)) {
            throw scope.fail(folder + ": no such folder");
        }
        try {
            scope.state().directory(folder.toRealPath());
            return null;
        } catch (IOException e) {
            throw scope.fail(e);
        }
    }

    private int status() {
        String text = Values.text(next());
        if (!text.matches("[0-9]{1,3}") || Integer.parseInt(text) > 255) {
            throw scope.misuse("exit needs a status from 0 to 255, not '%s'".formatted(text));
        }
        return Integer.parseInt(text);
    }

    private Object next() {
        if (arguments.isEmpty()) {
            throw misuse();
        }
        return arguments.remove();
    }

    private Closure closure() {
        if (next() instanceof Closure closure) {
            return closure;
        }
        throw misuse();
    }

    /** Returns {@code argument}, having checked that none follows it. */
    private <T> T last(T argument) {
        if (!arguments.isEmpty()) {
            throw misuse();
        }
        return argument;
    }

    private boolean skip(String word) {
        boolean present = word.equals(arguments.peek());
        if (present) {
            arguments.remove();
        }
        return present;
    }

    private Jump.Failure misuse() {
        return scope.misuse("usage: " + keyword.topic().usage());
    }
}
