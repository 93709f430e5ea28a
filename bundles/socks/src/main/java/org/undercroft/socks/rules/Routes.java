package org.undercroft.socks.rules;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A configuration's routes, and which of them have been failing. Safe for use by any thread. */
public final class Routes {
    private record Failures(int count, long latestNanos) {}

    private final List<Route> routes;
    private final int mostFailures;
    private final Duration disgrace;
    private final Map<Route, Failures> failures = new ConcurrentHashMap<>();

    /** A route that fails {@code mostFailures} times running is tried last for {@code disgrace}. Zero is no limit. */
    public Routes(List<Route> routes, int mostFailures, Duration disgrace) {
        this.routes =
                routes.stream().sorted(Comparator.comparing(Route::protocol)).toList();
        this.mostFailures = mostFailures;
        this.disgrace = disgrace;
    }

    /** If there are none, everything is reached directly. Otherwise, only what a route reaches. */
    public boolean areNone() {
        return routes.isEmpty();
    }

    /** The routes to try, in order. A direct one is the only one. */
    public List<Route> to(Party target, Operation operation, Party client, Inquiry inquiry) {
        List<Route> usable = new ArrayList<>();
        List<Route> failing = new ArrayList<>();
        for (Route route : routes) {
            if (route.serves(operation, client, inquiry) && route.reaches(target, inquiry)) {
                if (route.proxy().isEmpty()) {
                    return List.of(route);
                }
                (isFailing(route) ? failing : usable).add(route);
            }
        }
        usable.addAll(failing);
        return usable;
    }

    /** Whether {@code operation} has a way to some target. */
    public boolean serve(Operation operation, Party client, Inquiry inquiry) {
        return areNone() || routes.stream().anyMatch(route -> route.serves(operation, client, inquiry));
    }

    public void failed(Route route) {
        failures.merge(
                route, new Failures(1, System.nanoTime()), (old, now) -> new Failures(old.count + 1, now.latestNanos));
    }

    public void worked(Route route) {
        failures.remove(route);
    }

    private boolean isFailing(Route route) {
        Failures record = failures.get(route);
        return record != null
                && mostFailures > 0
                && record.count >= mostFailures
                && (disgrace.isZero() || System.nanoTime() - record.latestNanos < disgrace.toNanos());
    }
}
