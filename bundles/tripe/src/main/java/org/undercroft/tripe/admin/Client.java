package org.undercroft.tripe.admin;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.undercroft.tripe.core.Broadcast;
import org.undercroft.tripe.core.Events;

/** One admin client's state. */
public final class Client {
    static final int MAX_JOBS = 1024;

    final Connection connection;
    final Set<Broadcast> watched = EnumSet.noneOf(Broadcast.class);
    /** Its unfinished background commands, by tag. */
    final Map<String, Request> jobs = new LinkedHashMap<>();

    @Nullable
    Request foreground;

    Client(Connection connection) {
        this.connection = connection;
    }

    void send(Object... tokens) {
        connection.send(Events.tokens(tokens));
    }

    void cancelEverything() {
        unfinished().forEach(Request::cancel);
    }

    void interruptEverything() {
        unfinished().forEach(Request::interrupt);
    }

    private List<Request> unfinished() {
        return Stream.concat(jobs.values().stream(), Stream.ofNullable(foreground))
                .toList();
    }
}
