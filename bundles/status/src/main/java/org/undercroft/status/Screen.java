package org.undercroft.status;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.undercroft.host.Host;
import org.undercroft.support.Printable;
import org.undercroft.support.status.Reading;

/** Lays the status out for people, in 80 columns. */
final class Screen {
    private static final int WIDTH = 80;
    private static final int MARGIN = 10;
    private static final List<String> SIZES = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB");

    private final List<String> lines = new ArrayList<>();

    private Screen() {}

    static List<String> of(Host.Condition node, List<Host.FeatureState> features, String log, List<Reading> readings) {
        List<String> problems = readings.stream()
                .flatMap(reading -> reading.problems().stream().map(problem -> reading.source() + ": " + problem))
                .toList();
        String state = !node.served()
                ? "not being served; this node is private to the session"
                : node.draining() ? "draining" : problems.isEmpty() ? "healthy" : "unhealthy";
        Screen screen = new Screen();
        screen.lines.add("croft %s in %s, process %s: %s"
                .formatted(node.version(), node.home(), ProcessHandle.current().pid(), state));
        screen.lines.add("");
        screen.add("features", namesOf(features, true));
        screen.add("absent", namesOf(features, false));
        screen.add("log", List.of(log));
        for (Reading reading : readings) {
            screen.add(
                    reading.source(),
                    reading.figures().stream().map(Screen::describe).toList());
        }
        problems.forEach(problem -> screen.add("PROBLEM", List.of(problem)));
        return screen.lines.stream().map(Printable::of).toList();
    }

    private static List<String> namesOf(List<Host.FeatureState> features, boolean installed) {
        return features.stream()
                .filter(feature -> feature.installed() == installed)
                .map(Host.FeatureState::name)
                .toList();
    }

    /** Adds nothing if there are no items. */
    private void add(String heading, List<String> items) {
        String line = heading + " ".repeat(Math.max(1, MARGIN - heading.length()));
        for (int i = 0; i < items.size(); i++) {
            String item = items.get(i) + (i + 1 < items.size() ? "," : "");
            if (i > 0 && line.length() + item.length() > WIDTH) {
                lines.add(line.stripTrailing());
                line = " ".repeat(MARGIN);
            }
            line += item + " ";
        }
        if (!items.isEmpty()) {
            lines.add(line.stripTrailing());
        }
    }

    private static String describe(Reading.Figure figure) {
        String name = figure.name().replace('_', ' ');
        if (name.endsWith(" bytes")) {
            return name.replaceFirst("bytes$", size(figure.total()));
        }
        if (name.endsWith(" seconds") && figure.total() >= 1) {
            return name.replaceFirst("seconds$", time(Duration.ofSeconds((long) figure.total())));
        }
        return name.endsWith(" seconds")
                ? name.replaceFirst("seconds$", number(figure.total()) + "s")
                : name + " " + number(figure.total());
    }

    /** A whole number if it is one. */
    static Number number(double value) {
        if (value == (double) (long) value) {
            return (long) value;
        }
        return value;
    }

    private static String size(double bytes) {
        double amount = bytes;
        int unit = 0;
        for (; amount >= 1024 && unit + 1 < SIZES.size(); unit++) {
            amount /= 1024;
        }
        return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", amount, SIZES.get(unit));
    }

    private static String time(Duration time) {
        return "%sd %sh %sm %ss"
                .formatted(time.toDays(), time.toHoursPart(), time.toMinutesPart(), time.toSecondsPart())
                .replaceFirst("^(0[dhm] )+", "");
    }
}
