package org.undercroft.support.status;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.undercroft.api.status.Report;
import org.undercroft.api.status.StatusSource;
import org.undercroft.support.Problems;

/** What the status sources of one name reported at one moment. A source that misbehaves gets a problem of its own. */
public final class Reading implements Report {
    /** The most values from one source. */
    public static final int LIMIT = 10_000;

    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]*");

    /** A counter or gauge, with a value for each set of labels. */
    public record Figure(String name, String help, boolean counter, Map<Map<String, String>, Double> values) {
        public double total() {
            return values.values().stream().mapToDouble(Double::doubleValue).sum();
        }
    }

    private final String source;
    private final Map<String, Figure> figures = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private int count;

    private Reading(String source) {
        this.source = source;
    }

    /** Asks every source that is registered now. The readings are in order of name. */
    public static List<Reading> ofAll(BundleContext context) {
        Map<String, Reading> readings = new TreeMap<>();
        for (ServiceReference<StatusSource> reference : sources(context)) {
            StatusSource source = context.getService(reference);
            if (source != null) {
                String name = Objects.toString(reference.getProperty("name"), "unnamed");
                readings.computeIfAbsent(name, Reading::new).ask(source);
                context.ungetService(reference);
            }
        }
        return List.copyOf(readings.values());
    }

    private static Collection<ServiceReference<StatusSource>> sources(BundleContext context) {
        try {
            return context.getServiceReferences(StatusSource.class, null);
        } catch (InvalidSyntaxException e) {
            throw new AssertionError("there is no filter", e);
        }
    }

    private void ask(StatusSource service) {
        try {
            service.report(this);
        } catch (RuntimeException | LinkageError e) {
            problem("cannot report: " + Problems.describe(e));
        }
    }

    public String source() {
        return source;
    }

    /** In the order that they were reported. */
    public Collection<Figure> figures() {
        return figures.values();
    }

    public List<String> problems() {
        return problems;
    }

    @Override
    public void counter(String name, String help, long value, String... labels) {
        if (value < 0) {
            throw new IllegalArgumentException("the counter '%s' is negative".formatted(name));
        }
        add(new Figure(name, help, true, new LinkedHashMap<>()), (double) value, labels);
    }

    @Override
    public void gauge(String name, String help, double value, String... labels) {
        add(new Figure(name, help, false, new LinkedHashMap<>()), value, labels);
    }

    private void add(Figure figure, double value, String... pairs) {
        if (++count > LIMIT) {
            throw new IllegalArgumentException("it has more than the limit of %s values".formatted(LIMIT));
        }
        if (pairs.length % 2 != 0) {
            throw new IllegalArgumentException("a label of '%s' has no value".formatted(figure.name()));
        }
        Map<String, String> labels = new TreeMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            labels.put(checked(pairs[i]), String.valueOf(pairs[i + 1]));
        }
        figures.computeIfAbsent(checked(figure.name()), _ -> figure).values().merge(labels, value, Double::sum);
    }

    private static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'%s' is not in lower case with underscores".formatted(name));
        }
        return name;
    }

    @Override
    public void problem(String description) {
        problems.add(description);
    }
}
