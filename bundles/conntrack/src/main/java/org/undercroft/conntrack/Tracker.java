package org.undercroft.conntrack;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.monitor.NetworkMonitor;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.support.service.ConfigFile;
import org.undercroft.support.service.FileService;
import org.undercroft.support.service.Jobs;

/** The conntrack service: its file, its jobs, and the {@link Watch} over whichever server it has now. */
final class Tracker implements FileService {
    static final String NAME = "conntrack";

    private final ConfigFile<Configuration> file;
    private final Routes routes;
    private final Supplier<List<NetworkMonitor>> monitors;
    private final Connectivity connectivity = new Connectivity();
    private final Jobs jobs = new Jobs()
            .add("up [REASON...]", 0, Integer.MAX_VALUE, (words, _) -> manually(true, words))
            .add("down [REASON...]", 0, Integer.MAX_VALUE, (words, _) -> manually(false, words))
            .add("status", 0, 0, (_, info) -> status().forEach(row -> info.accept(pairs(row))));
    private volatile @Nullable Watch watch;

    /** {@code monitors} gives those that are registered now. */
    Tracker(Path path, Routes routes, Supplier<List<NetworkMonitor>> monitors) {
        this.file = new ConfigFile<>(path, Configuration::of);
        this.routes = routes;
        this.monitors = monitors;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public ConfigFile<Configuration> file() {
        return file;
    }

    @Override
    public void run(List<String> words, Consumer<List<String>> info) throws IOException, InterruptedException {
        jobs.run(words, info);
    }

    @Override
    public void attached(AdminServer server) {
        Watch fresh = new Watch(server, file, connectivity, routes, monitors);
        watch = fresh;
        fresh.start();
    }

    @Override
    public void noted(List<String> tokens) {
        if (tokens.size() > 1 && tokens.subList(0, 2).equals(List.of("SVCCLAIM", "connect"))) {
            current().ifPresent(found -> found.look(List.of("connect-started")));
        }
    }

    @Override
    public void detached() {
        current().ifPresent(Watch::close);
        watch = null;
    }

    @Override
    public void reload() {
        if (file.refresh()) {
            current().ifPresent(found -> found.reconfigure("config-changed"));
        }
    }

    @Override
    public void close() {
        detached();
    }

    void monitorsChanged() {
        current().ifPresent(found -> found.reconfigure("monitors-changed"));
    }

    void manually(boolean up, List<String> words) throws InterruptedException {
        Watch running = require();
        reload();
        List<String> reason = Stream.concat(Stream.of("manual"), words.stream()).toList();
        connectivity.manually(up, reason);
        running.lookAndWait(reason);
    }

    /** One row a group, as of the last look. */
    List<Map<String, String>> status() {
        return require().statuses().stream().map(Tracker::row).toList();
    }

    private static Map<String, String> row(Switchboard.Status status) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put("group", status.group());
        row.put("peer", status.choice().peer().orElse(""));
        row.put("why", status.choice().why());
        row.put("problem", status.problem());
        return row;
    }

    private static List<String> pairs(Map<String, String> row) {
        return row.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .toList();
    }

    private Optional<Watch> current() {
        return Optional.ofNullable(watch);
    }

    private Watch require() {
        return current()
                .orElseThrow(() -> new AdminFailure(
                        "the TrIPE server is not running; put a line [$server] in peers.in, or run tripe:start",
                        "no-server"));
    }
}
