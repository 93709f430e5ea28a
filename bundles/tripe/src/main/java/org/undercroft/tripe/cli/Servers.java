package org.undercroft.tripe.cli;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.CroftException;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.tripe.daemon.Daemon;
import org.undercroft.tripe.daemon.Platform;
import org.undercroft.tripe.daemon.Settings;

/** Starts servers, remembers the one that the {@code tripe:} commands address, and gives it the bundles' services. */
final class Servers {
    private final Platform platform;
    private final Set<AdminService> services = new LinkedHashSet<>();
    private @Nullable Daemon daemon;

    Servers(Platform platform) {
        this.platform = platform;
    }

    Platform platform() {
        return platform;
    }

    synchronized Daemon start(Settings settings) throws IOException {
        if (running().isPresent()) {
            throw new CroftException("the TrIPE server is already running; stop it with tripe:stop");
        }
        Daemon started = Daemon.start(platform, settings);
        services.forEach(started::offer);
        daemon = started;
        return started;
    }

    synchronized Optional<Daemon> running() {
        return Optional.ofNullable(daemon).filter(Daemon::running);
    }

    Daemon require() {
        return running()
                .orElseThrow(() -> new CroftException("the TrIPE server is not running; start it with tripe:start"));
    }

    synchronized void stop() {
        running().ifPresent(Daemon::close);
        daemon = null;
    }

    synchronized void offer(AdminService service) {
        services.add(service);
        running().ifPresent(server -> server.offer(service));
    }

    synchronized void withdraw(AdminService service) {
        services.remove(service);
        running().ifPresent(server -> server.withdraw(service));
    }
}
