package org.undercroft.manual;

import java.util.List;
import java.util.stream.Collectors;

/** A roff document, in which text stays text whatever characters it has. */
final class Roff {
    private final StringBuilder source = new StringBuilder();

    Roff request(String name, String... arguments) {
        source.append('.').append(name);
        for (String argument : arguments) {
            source.append(
                    argument.matches("[A-Za-z0-9][A-Za-z0-9-]*[0-9]|[a-z0-9]") ? " " + argument : quoted(argument));
        }
        source.append('\n');
        return this;
    }

    Roff text(String line) {
        source.append(line.startsWith(".") ? "\\&" : "").append(escaped(line)).append('\n');
        return this;
    }

    /** An indented paragraph that keeps its spaces and line breaks. */
    Roff verbatim(List<String> lines) {
        request("PP").request("RS", "2").request("nf");
        lines.forEach(this::text);
        return request("fi").request("RE");
    }

    private static String quoted(String argument) {
        return " \"" + escaped(argument) + '"';
    }

    /** Also keeps hyphens and quotes in ASCII, so that an example can be pasted into a shell. */
    private static String escaped(String text) {
        return text.codePoints()
                .mapToObj(c -> switch (c) {
                    case '\\' -> "\\e";
                    case '-' -> "\\-";
                    case '"' -> "\\(dq";
                    case '\'' -> "\\(aq";
                    case '`' -> "\\(ga";
                    case '^' -> "\\(ha";
                    case '~' -> "\\(ti";
                    default -> c >= ' ' && c < 0x7f ? Character.toString(c) : "\\[u%04X]".formatted(c);
                })
                .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return source.toString();
    }
}
