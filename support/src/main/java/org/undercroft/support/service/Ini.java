package org.undercroft.support.service;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;

/**
 * A file of {@code [name]} sections with {@code key = value} lines. A line that starts with {@code #} or {@code ;} is a
 * comment, and one that is indented further than its key continues the value.
 *
 * @param preamble the entries before the first section
 */
public record Ini(List<Entry> preamble, List<Section> sections) {
    /** A line of a file. */
    public record Place(String file, int line) {
        @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of every bundle.
        public CroftException error(String format, Object... arguments) {
            return new CroftException(this + ": " + format.formatted(arguments));
        }

        @Override
        public String toString() {
            return file + ":" + line;
        }
    }

    /** A key, with its value. */
    public record Entry(String key, String value, Place place) {}

    /** A section. Its keys may repeat. */
    public record Section(String name, List<Entry> entries, Place place) {}

    /** Throws a {@link CroftException} that names the line, if the text is malformed or repeats a section. */
    public static Ini parse(String file, String text) {
        List<Entry> preamble = new ArrayList<>();
        Map<String, Section> sections = new LinkedHashMap<>();
        List<Entry> entries = preamble;

        String[] lines = text.replaceAll("\\p{Zs}", " ").split("\n", -1);
        for (int next = 0; next < lines.length; ) {
            String raw = lines[next++];
            Place place = new Place(file, next);
            String line = raw.strip();
            if (saysNothing(line)) {
                continue;
            }
            if (line.startsWith("[")) {
                Section section = new Section(sectionName(line, place), new ArrayList<>(), place);
                Section earlier = sections.putIfAbsent(section.name, section);
                if (earlier != null) {
                    throw place.error("[%s] is also on line %d; merge the two", section.name, earlier.place.line);
                }
                entries = section.entries;
            } else {
                Entry first = entry(line, place);
                StringBuilder value = new StringBuilder(first.value);
                for (int indent = indentOf(raw); next < lines.length; next++) {
                    String more = lines[next].strip();
                    if (saysNothing(more)) {
                        continue;
                    }
                    if (indentOf(lines[next]) <= indent) {
                        break;
                    }
                    value.append(' ').append(more);
                }
                entries.add(new Entry(first.key, value.toString().strip(), place));
            }
        }
        return new Ini(preamble, List.copyOf(sections.values()));
    }

    /** The words of a value, which spaces or commas separate. */
    public static List<String> words(String value) {
        return Stream.of(value.split("[\\s,]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static boolean saysNothing(String line) {
        return line.isEmpty() || line.startsWith("#") || line.startsWith(";");
    }

    private static int indentOf(String line) {
        return line.length() - line.stripLeading().length();
    }

    private static String sectionName(String line, Place place) {
        Matcher heading = Pattern.compile("\\[([^\\[\\]]*)]\\s*([#;].*)?").matcher(line);
        if (!heading.matches() || heading.group(1).isBlank()) {
            throw place.error("a section starts with [NAME] on a line of its own");
        }
        return heading.group(1).strip();
    }

    private static Entry entry(String line, Place place) {
        int equals = line.indexOf('=');
        if (equals < 1) {
            throw place.error("expected KEY = VALUE or [NAME]");
        }
        return new Entry(
                line.substring(0, equals).strip(), line.substring(equals + 1).strip(), place);
    }
}
