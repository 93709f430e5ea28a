package org.undercroft.tripe.admin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.undercroft.api.tripe.AdminFailure;

/**
 * An admin command. Its line in {@code HELP} is also its grammar: {@code [-option]} and {@code [-option VALUE]} come
 * first, then operands, which are optional in brackets and repeat with dots.
 */
final class Verb {
    /** Carries a command out, or throws {@link AdminFailure}. */
    interface Handler {
        void handle(Request request, Arguments arguments);
    }

    private static final Pattern ITEM = Pattern.compile("\\[(-[a-z]+)( [^]]+)?]\\S*|\\S+");

    final String name;
    final String usage;
    final Handler handler;

    private final Map<String, Boolean> takesValue = new HashMap<>();
    private final int fewest;
    private final int most;

    Verb(String usage, Handler handler) {
        this.usage = usage;
        this.handler = handler;
        List<String> words = new ArrayList<>();
        ITEM.matcher(usage).results().forEach(item -> {
            if (item.group(1) == null) {
                words.add(item.group());
            } else {
                takesValue.put(item.group(1), item.group(2) != null);
            }
        });
        name = words.removeFirst();
        fewest = (int) words.stream().filter(word -> !word.startsWith("[")).count();
        most = words.stream().anyMatch(word -> word.contains("...")) ? Integer.MAX_VALUE : words.size();
    }

    Arguments parse(List<String> words) {
        Deque<String> rest = new ArrayDeque<>(words);
        Map<String, List<String>> options = new HashMap<>();
        while (!takesValue.isEmpty() && !rest.isEmpty() && rest.getFirst().startsWith("-")) {
            String option = rest.removeFirst().toLowerCase(Locale.ROOT);
            if (option.equals("--")) {
                break;
            }
            Boolean valued = takesValue.get(option);
            if (valued == null || (valued && rest.isEmpty())) {
                throw misuse();
            }
            options.computeIfAbsent(option, _ -> new ArrayList<>()).add(valued ? rest.removeFirst() : "");
        }
        if (rest.size() < fewest || rest.size() > most) {
            throw misuse();
        }
        return new Arguments(options, List.copyOf(rest));
    }

    private AdminFailure misuse() {
        return new AdminFailure(
                "usage: " + usage,
                "bad-syntax",
                name,
                usage.substring(name.length()).strip());
    }
}
