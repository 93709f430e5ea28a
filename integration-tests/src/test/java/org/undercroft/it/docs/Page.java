package org.undercroft.it.docs;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A page of the manual, as a bash script that does what a reader would.
 *
 * <p>Blocks fenced as {@code sh} must succeed, those fenced as {@code console} must print what they show, and those
 * fenced as {@code gosh} go to {@code croft run}. Comments, which readers do not see, say the rest:
 *
 * <ul>
 *   <li>{@code <!-- test: COMMANDS -->} sets up or checks, with the functions of {@code reader.bash};
 *   <li>{@code <!-- file: NAME -->} saves the next block;
 *   <li>{@code <!-- not run: REASON -->} passes over the next block.
 * </ul>
 */
final class Page {
    private static final Pattern PART = Pattern.compile(
            "^<!-- test: (?<hidden>.*?) -->|^(?:<!-- (?<mark>file|not run): (?<name>[^\n]*) -->\n)?"
                    + "```(?<language>\\w*)\n(?<body>.*?)^```",
            Pattern.DOTALL | Pattern.MULTILINE);
    private static final Pattern SERVER = Pattern.compile("(?m)^(.*) (&|#.*until Ctrl-C)$");
    private static final Pattern EXCHANGE = Pattern.compile("(?m)^\\$ (.*)\n((?:(?!\\$ ).*\n)*)");

    private Page() {}

    /** Empty if the page has nothing to run. */
    static String script(String markdown) {
        StringBuilder script = new StringBuilder();
        for (Matcher part = PART.matcher(markdown); part.find(); ) {
            String body = part.group("body");
            if (part.group("hidden") != null) {
                script.append(part.group("hidden")).append('\n');
            } else if ("file".equals(part.group("mark"))) {
                script.append("install -Dm600 /dev/stdin %s <<<%s\n".formatted(part.group("name"), quoted(body)));
            } else if (part.group("mark") == null) {
                script.append(
                        switch (part.group("language")) {
                            case "sh" -> replace(SERVER, body, Page::server);
                            case "console" -> replace(EXCHANGE, body, Page::exchange);
                            case "gosh" -> "croft run - <<<" + quoted(body) + "\n";
                            default -> "";
                        });
            }
        }
        return script.toString();
    }

    private static String server(MatchResult line) {
        return (line.group(2).equals("&") ? "start " : "start_and_stop ") + quoted(line.group(1));
    }

    private static String exchange(MatchResult lines) {
        return "prints %s %s\n".formatted(quoted(lines.group(2).stripTrailing()), quoted(lines.group(1)));
    }

    private static String replace(Pattern pattern, String text, Function<MatchResult, String> with) {
        return pattern.matcher(text).replaceAll(found -> Matcher.quoteReplacement(with.apply(found)));
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
