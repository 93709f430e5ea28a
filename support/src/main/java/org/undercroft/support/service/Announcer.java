package org.undercroft.support.service;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.api.tripe.AdminServer;

/** Sends a service's notifications and warnings. They are best effort, because the server may be going. */
public record Announcer(AdminServer server, String service) {
    public void note(List<String> tokens) {
        send("NOTIFY", tokens);
    }

    public void warn(String... tokens) {
        send("WARN", List.of(tokens));
    }

    /** Warns if the file is not in force. */
    public void check(ConfigFile<?> file) {
        List<String> warning = file.warning();
        if (!warning.isEmpty()) {
            send("WARN", warning);
        }
    }

    private void send(String verb, List<String> tokens) {
        try {
            server.call(Stream.concat(Stream.of(verb, service), tokens.stream()).toList());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        } catch (IOException | CroftException _) {
            // Nobody is left to tell.
        }
    }
}
