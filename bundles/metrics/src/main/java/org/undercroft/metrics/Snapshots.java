package org.undercroft.metrics;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.PrometheusNaming;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.support.status.Reading;

/** Turns readings into the client's model. */
final class Snapshots {
    private Snapshots() {}

    static MetricSnapshots of(List<Reading> readings) {
        Map<String, MetricSnapshot> byName = new LinkedHashMap<>();
        Map<Map<String, String>, Double> problems = new HashMap<>();
        for (Reading reading : readings) {
            String prefix = "croft_" + reading.source().replaceAll("\\W", "_") + "_";
            for (Reading.Figure figure : reading.figures()) {
                byName.computeIfAbsent(
                        PrometheusNaming.sanitizeMetricName(prefix + figure.name()), name -> snapshot(name, figure));
            }
            problems.put(Map.of("source", reading.source()), (double)
                    reading.problems().size());
        }
        Reading.Figure health = new Reading.Figure("croft_problems", "Problems that need an operator", false, problems);
        byName.put(health.name(), snapshot(health.name(), health));
        return new MetricSnapshots(byName.values());
    }

    private static MetricSnapshot snapshot(String name, Reading.Figure figure) {
        if (figure.counter()) {
            CounterSnapshot.Builder counter =
                    CounterSnapshot.builder().name(name).help(figure.help());
            figure.values()
                    .forEach((labels, value) -> counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                            .labels(labelsOf(labels))
                            .value(value)
                            .build()));
            return counter.build();
        }
        GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(name).help(figure.help());
        figure.values()
                .forEach((labels, value) -> gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .labels(labelsOf(labels))
                        .value(value)
                        .build()));
        return gauge.build();
    }

    private static Labels labelsOf(Map<String, String> labels) {
        return Labels.of(List.copyOf(labels.keySet()), List.copyOf(labels.values()));
    }
}
