package org.undercroft.tripe.admin;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Trace;

/** A set of things that letters switch on and off, as in {@code +tn-w}. {@code A} stands for them all. */
public record Switches<T>(String kind, List<T> all, Function<T, Character> letter, Function<T, String> description) {
    public static final Switches<Trace> TRACE =
            new Switches<>("trace", List.of(Trace.values()), Trace::letter, Trace::description);
    static final Switches<Broadcast> WATCH =
            new Switches<>("watch", List.of(Broadcast.values()), Broadcast::letter, Broadcast::description);

    /** Changes {@code on} as {@code letters} say, or throws {@link AdminFailure} and changes nothing. */
    public void apply(String letters, Set<T> on) {
        Set<T> changed = new HashSet<>(on);
        boolean adding = true;
        for (int i = 0; i < letters.length(); i++) {
            char c = letters.charAt(i);
            if (c == '+' || c == '-') {
                adding = c == '+';
            } else if (adding) {
                changed.addAll(named(c));
            } else {
                changed.removeAll(named(c));
            }
        }
        on.clear();
        on.addAll(changed);
    }

    /** Lists the switches, or changes them if there is an operand. */
    void handle(Request request, Arguments arguments, Set<T> on) {
        arguments
                .optional(0)
                .ifPresentOrElse(
                        letters -> apply(letters, on),
                        () -> all.forEach(each -> request.info(
                                letter.apply(each) + (on.contains(each) ? "+" : "-"),
                                List.of(description.apply(each).split(" ")))));
    }

    private List<T> named(char c) {
        List<T> found =
                all.stream().filter(each -> c == 'A' || letter.apply(each) == c).toList();
        if (found.isEmpty()) {
            String known = all.stream().map(letter).map(String::valueOf).collect(Collectors.joining());
            throw new AdminFailure(
                    "'%c' is not a %s option; choose from %sA".formatted(c, kind, known),
                    "bad-" + kind + "-option",
                    String.valueOf(c));
        }
        return found;
    }
}
