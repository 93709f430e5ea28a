package org.undercroft.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.undercroft.host.Caller;
import org.undercroft.host.ClosedPipeException;
import org.undercroft.host.Shell;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;

/**
 * The surroundings of a statement.
 *
 * @param origin the script's name, or empty for a typed line
 * @param arguments of the script, or of the closure being called
 * @param wantsValue whether the result is going to be used, so that a listing should be a value and not text
 * @param depth how many closures and sourced files enclose it
 */
record Scope(
        Caller attached, State state, String origin, int line, List<Object> arguments, boolean wantsValue, int depth) {
    private static final int DEPTH_LIMIT = 100;

    static Scope of(Shell.Script script, Caller caller, State state) {
        return new Scope(caller, state, script.origin(), 1, List.copyOf(script.arguments()), false, 0);
    }

    /** With this statement's streams, and the session's present folder. */
    Caller caller() {
        return attached.in(state.directory());
    }

    Caller.Streams streams() {
        return attached.streams();
    }

    Scope with(Caller.Streams streams) {
        return new Scope(attached.with(streams), state, origin, line, arguments, wantsValue, depth);
    }

    Scope wantingValue(boolean wanted) {
        return new Scope(attached, state, origin, line, arguments, wanted, depth);
    }

    Scope atLine(int number) {
        return new Scope(attached, state, origin, number, arguments, wantsValue, depth);
    }

    /** The scope inside a closure or sourced file. */
    Scope entering(String newOrigin, List<Object> newArguments) {
        if (depth == DEPTH_LIMIT) {
            throw fail("calls are nested deeper than the limit of " + DEPTH_LIMIT);
        }
        return new Scope(attached, state, newOrigin, line, newArguments, wantsValue, depth + 1);
    }

    /** A parameter, a variable, or else a variable of the caller's environment. */
    Optional<Object> lookUp(String name) {
        if (name.matches("[1-9][0-9]{0,5}")) {
            return arguments.stream().skip(Integer.parseInt(name) - 1L).findFirst();
        }
        return switch (name) {
            case "0" -> Optional.of(origin);
            case "?" -> Optional.of(String.valueOf(state.status()));
            case "it" -> lookUp("1");
            case "args", "argv" -> Optional.of(new ArrayList<>(arguments));
            default ->
                Optional.ofNullable(state.variables().get(name))
                        .or(() -> Optional.ofNullable(attached.environment().get(name)));
        };
    }

    /** Such as {@code setup.gosh:12}. */
    String place() {
        return origin.isEmpty() ? "croft" : Printable.of(origin) + ":" + line;
    }

    void println(String text) {
        try {
            streams().out().write((text + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw fail(e);
        }
    }

    /** Reports a problem now, as a command would, and returns the failure to throw. */
    private Jump.Failure fail(int status, String problem) {
        attached.complain(place() + ": " + Printable.of(problem));
        return new Jump.Failure(status, place(), "");
    }

    Jump.Failure fail(String problem) {
        return fail(1, problem);
    }

    Jump.Failure fail(Exception problem) {
        return problem instanceof ClosedPipeException
                ? new Jump.Failure(ClosedPipeException.STATUS, place(), "")
                : fail(Problems.describe(problem));
    }

    Jump.Failure mistake(int status, String problem) {
        return fail(status, problem).asMistake();
    }

    Jump.Failure unset(String name) {
        return mistake(1, "$%s is not set".formatted(name));
    }

    Jump.Failure misuse(String problem) {
        return mistake(2, problem);
    }
}
