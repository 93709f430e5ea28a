package org.undercroft.net.session;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Names;
import org.undercroft.api.net.Session;
import org.undercroft.net.channel.Channel;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.relay.Rates;

/** All the open sessions, and what they share. Safe for use by any thread. */
public final class Sessions {
    private final Set<LiveSession> open = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> claims = new ConcurrentHashMap<>();
    private final AtomicLong lastId = new AtomicLong();
    private final Rates rates = new Rates();
    private final Lookups lookups;
    private final Names names;

    /** Where a session came from. */
    public interface Origin {
        /** Called on the session's loop. */
        void sessionEnded();
    }

    /** Makes a session's first channel, on the session's loop. */
    public interface FirstChannel {
        Channel open() throws IOException;
    }

    public Sessions(Lookups lookups, Names names) {
        this.lookups = lookups;
        this.names = names;
    }

    /** Begins a session on {@code loop}, which must be running: at once if the caller is on it, and otherwise soon. */
    public Session begin(Loop loop, Origin origin, FirstChannel first, Consumer<Connection> handler) {
        LiveSession session = new LiveSession(this, lastId.incrementAndGet(), loop, origin);
        if (loop.isCurrent()) {
            open.add(session);
            session.begin(first, handler);
        } else {
            // The session is listed before it can end, and whoever kills it from the list is queued behind its start.
            synchronized (loop) {
                open.add(session);
                loop.execute(() -> session.begin(first, handler));
            }
        }
        return session;
    }

    public List<Session> describedBy(String owner) {
        return open.stream()
                .filter(session -> session.isDescribedBy(owner))
                .sorted(Comparator.comparingLong(LiveSession::id))
                .map(Session.class::cast)
                .toList();
    }

    public int count() {
        return open.size();
    }

    public void killAllFrom(Origin origin) {
        open.stream().filter(session -> session.cameFrom(origin)).forEach(LiveSession::kill);
    }

    public void killAll() {
        open.forEach(LiveSession::kill);
    }

    public int claims(String allowance) {
        return claims.getOrDefault(allowance, 0);
    }

    boolean claim(String allowance, int limit) {
        synchronized (claims) {
            boolean room = claims(allowance) < limit;
            if (room) {
                claims.merge(allowance, 1, Integer::sum);
            }
            return room;
        }
    }

    void unclaim(String allowance) {
        claims.computeIfPresent(allowance, (_, count) -> count == 1 ? null : count - 1);
    }

    void forget(LiveSession session) {
        open.remove(session);
    }

    Rates rates() {
        return rates;
    }

    Lookups lookups() {
        return lookups;
    }

    Names names() {
        return names;
    }
}
