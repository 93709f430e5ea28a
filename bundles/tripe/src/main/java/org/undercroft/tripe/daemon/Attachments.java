package org.undercroft.tripe.daemon;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.LoggerFactory;
import org.undercroft.api.tripe.AdminServer;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Events;

/** Tells the bundles' services when they gain or lose the server, and what it notes. Confined to its thread. */
final class Attachments {
    private final Set<AdminService> services = new LinkedHashSet<>();
    private final AdminServer server;

    Attachments(AdminServer server, Events events) {
        this.server = server;
        events.listen((kind, tokens) -> {
            if (kind == Broadcast.NOTE) {
                services.forEach(service -> guarded(() -> service.noted(List.copyOf(tokens))));
            }
        });
    }

    void add(AdminService service) {
        if (services.add(service)) {
            guarded(() -> service.attached(server));
        }
    }

    void resume(AdminService service) {
        if (services.add(service)) {
            guarded(() -> service.resumed(server));
        }
    }

    void suspend() {
        services.forEach(service -> guarded(service::suspended));
        services.clear();
    }

    void remove(AdminService service) {
        if (services.remove(service)) {
            guarded(service::detached);
        }
    }

    void clear() {
        List.copyOf(services).forEach(this::remove);
    }

    private static void guarded(Runnable foreignCode) {
        try {
            foreignCode.run();
        } catch (RuntimeException bug) {
            LoggerFactory.getLogger(Attachments.class).error("a service broke", bug);
        }
    }
}
