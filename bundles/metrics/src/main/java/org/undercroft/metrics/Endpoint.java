package org.undercroft.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.prometheus.metrics.exporter.httpserver.MetricsHandler;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.undercroft.support.Addresses;
import org.undercroft.support.Printable;
import org.undercroft.support.Problems;
import org.undercroft.support.status.Reading;

/** Serves {@code /metrics} and {@code /health}. It has threads of its own, so it answers while the node drains. */
final class Endpoint implements AutoCloseable {
    /** The JDK's server takes these only from system properties, and has no such limits without them. */
    private static final Map<String, String> LIMITS = Map.of(
            "jdk.httpserver.maxConnections",
            "64",
            "sun.net.httpserver.maxReqTime",
            "10",
            "sun.net.httpserver.maxRspTime",
            "30");

    private final Supplier<List<Reading>> readings;
    private final HttpHandler metrics;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(
            Thread.ofPlatform().name("metrics").daemon().factory());

    Endpoint(InetSocketAddress address, Supplier<List<Reading>> readings) throws IOException {
        this.readings = readings;
        PrometheusRegistry registry = new PrometheusRegistry();
        registry.register((MultiCollector) () -> Snapshots.of(readings.get()));
        metrics = new MetricsHandler(registry);
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        server = HttpServer.create();
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        try {
            server.bind(address, 0);
        } catch (IOException e) {
            close();
            throw new IOException(
                    "cannot listen on %s: %s".formatted(Addresses.show(address), Problems.describe(e)), e);
        }
        server.start();
    }

    InetSocketAddress address() {
        return server.getAddress();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                reply(exchange, 405, List.of("use GET"));
                return;
            }
            switch (exchange.getRequestURI().getPath()) {
                case "/metrics" -> metrics.handle(exchange);
                case "/health" -> answerHealth(exchange);
                default -> reply(exchange, 404, List.of("try /metrics or /health"));
            }
        }
    }

    private void answerHealth(HttpExchange exchange) throws IOException {
        List<String> problems = readings.get().stream()
                .flatMap(reading ->
                        reading.problems().stream().map(problem -> Printable.of(reading.source() + ": " + problem)))
                .toList();
        reply(exchange, problems.isEmpty() ? 200 : 503, problems.isEmpty() ? List.of("ok") : problems);
    }

    private static void reply(HttpExchange exchange, int status, List<String> lines) throws IOException {
        byte[] body = (String.join("\n", lines) + "\n").getBytes(UTF_8);
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        if (!headOnly) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
