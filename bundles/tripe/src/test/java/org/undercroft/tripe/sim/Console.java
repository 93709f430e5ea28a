package org.undercroft.tripe.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.support.AdminLines;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.admin.Client;
import org.undercroft.tripe.admin.Connection;

/** An admin client that keeps what it is sent. */
public final class Console implements Connection {
    private final Admin admin;
    private final Client client;
    private final List<String> lines = new ArrayList<>();

    Console(Admin admin) {
        this.admin = admin;
        client = admin.connect(this, Set.of());
    }

    /** Gives a command, and returns the lines that have arrived by the time that its handler returns. */
    public List<String> say(String line) {
        admin.execute(client, line);
        return heard();
    }

    /** The lines that have arrived since the last call. */
    public List<String> heard() {
        List<String> heard = List.copyOf(lines);
        lines.clear();
        return heard;
    }

    public void hangUp() {
        admin.disconnect(client);
    }

    @Override
    public void send(List<String> line) {
        lines.add(AdminLines.join(line));
    }

    @Override
    public void ready(Optional<AdminFailure> failure) {}
}
