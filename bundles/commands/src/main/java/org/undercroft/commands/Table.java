package org.undercroft.commands;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.undercroft.support.Printable;

/** Writes a listing in columns, for people. */
final class Table {
    private Table() {}

    /** Empty if there are no rows. */
    static String of(List<? extends Map<String, ?>> rows) {
        if (rows.isEmpty()) {
            return "";
        }
        List<String> keys = List.copyOf(rows.getFirst().keySet());
        List<List<String>> lines = new ArrayList<>();
        lines.add(keys.stream().map(key -> key.toUpperCase(Locale.ROOT)).toList());
        rows.forEach(
                row -> lines.add(keys.stream().map(key -> cell(row.get(key))).toList()));
        int[] widths = IntStream.range(0, keys.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length - 1; column++) {
                text.append(line.get(column))
                        .repeat(' ', widths[column] - line.get(column).length() + 2);
            }
            text.append(line.getLast()).append('\n');
        }
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        String text = switch (value) {
            case null -> "";
            case Boolean flag -> flag ? "yes" : "no";
            case Collection<?> list -> list.stream().map(String::valueOf).collect(Collectors.joining(","));
            default -> value.toString();
        };
        return text.isEmpty() ? "-" : Printable.of(text);
    }
}
