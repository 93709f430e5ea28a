package org.undercroft.net.session;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.undercroft.api.net.Connection;
import org.undercroft.api.net.Names;
import org.undercroft.api.net.Session;
import org.undercroft.net.channel.Errno;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.loop.Timers;
import org.undercroft.net.relay.LiveRelay;
import org.undercroft.support.Printable;

/** A session and its parts. What is not in {@link Session} is confined to its loop. */
final class LiveSession implements Session, LiveRelay.Owner {
    private static final Logger LOG = LoggerFactory.getLogger("net");

    private final Sessions sessions;
    private final long id;
    private final long began = System.currentTimeMillis();
    private final Loop loop;
    private final Sessions.Origin origin;
    private final List<Part> parts = new ArrayList<>(4);
    private final List<Runnable> endActions = new ArrayList<>(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicLong bytesIn = new AtomicLong();
    private final AtomicLong bytesOut = new AtomicLong();
    private volatile @Nullable String owner;
    private volatile Map<String, ?> details = Map.of();
    private volatile @Nullable String failure;
    private boolean over;

    LiveSession(Sessions sessions, long id, Loop loop, Sessions.Origin origin) {
        this.sessions = sessions;
        this.id = id;
        this.loop = loop;
        this.origin = origin;
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public Instant began() {
        return Instant.ofEpochMilli(began);
    }

    @Override
    public Map<String, ?> details() {
        return details;
    }

    @Override
    public long bytesIn() {
        return bytesIn.get();
    }

    @Override
    public long bytesOut() {
        return bytesOut.get();
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void kill() {
        loop.execute(() -> abort("killed"));
    }

    @Override
    public void awaitEnd() throws InterruptedException {
        ended.await();
    }

    @Override
    public void moved(int bytes, boolean inward) {
        AtomicLong total = inward ? bytesIn : bytesOut;
        total.setRelease(total.getPlain() + bytes);
    }

    @Override
    public void failed(String reason) {
        if (failure == null && !over) {
            failure = reason;
        }
    }

    @Override
    public void end() {
        finish(failure != null);
    }

    void abort(String reason) {
        failed(reason);
        end();
    }

    /** Ends the session, with resets for what is still open if {@code abruptly}. */
    void finish(boolean abruptly) {
        if (over) {
            return;
        }
        over = true;
        while (!parts.isEmpty()) {
            parts.removeLast().release(abruptly);
        }
        sessions.forget(this);
        endActions.forEach(LiveSession::succeeds);
        endActions.clear();
        ended.countDown();
        origin.sessionEnded();
    }

    void begin(Sessions.FirstChannel first, Consumer<Connection> handler) {
        try {
            LiveConnection connection = new LiveConnection(this, first.open());
            call(() -> handler.accept(connection));
        } catch (IOException e) {
            LOG.warn("dropped a connection: {}", Errno.describe(e));
            abort(Errno.describe(e));
        }
    }

    /** A callback may go on after it has ended the session, so a part may come too late to be kept. */
    void add(Part part) {
        if (over) {
            part.release(true);
        } else {
            parts.add(part);
        }
    }

    void remove(Part part) {
        parts.remove(part);
    }

    /** Runs another bundle's callback, unless the session is over. */
    void call(Runnable callback) {
        if (!over && !succeeds(callback)) {
            abort("its handler failed");
        }
    }

    /** Runs {@code action} after {@code nanos}, unless the session ends or the result is run first. */
    Runnable after(long nanos, Runnable action) {
        Alarm alarm = new Alarm(nanos, action);
        add(alarm);
        return alarm::cancel;
    }

    /**
     * Runs {@code question} on a thread that may block. Its result goes to {@code answer} as a callback or, if the
     * session is over by then, to {@code unwanted} on any thread.
     */
    <T> void lookUp(Function<Names, T> question, Consumer<T> answer, Consumer<T> unwanted) {
        Runnable ask = () -> {
            T result = question.apply(sessions.names());
            if (!loop.execute(delivery(result, answer, unwanted))) {
                unwanted.accept(result);
            }
        };
        boolean started = sessions.lookups().start(() -> {
            if (!succeeds(ask)) {
                loop.execute(() -> abort("its handler failed"));
            }
        });
        if (!started) {
            LOG.warn("dropped a connection: too many lookups are waiting");
            abort("too many lookups are waiting");
        }
    }

    private <T> Runnable delivery(T result, Consumer<T> answer, Consumer<T> unwanted) {
        return () -> {
            if (over) {
                unwanted.accept(result);
            } else {
                call(() -> answer.accept(result));
            }
        };
    }

    void onEnd(Runnable action) {
        if (over) {
            succeeds(action);
        } else {
            endActions.add(action);
        }
    }

    void describe(String owner, Map<String, ?> details) {
        this.details = details;
        this.owner = owner;
    }

    boolean claim(String allowance, int limit) {
        boolean granted = sessions.claim(allowance, limit);
        if (granted) {
            add(new Place(sessions, allowance));
        }
        return granted;
    }

    void unclaim(String allowance) {
        if (parts.remove(new Place(sessions, allowance))) {
            sessions.unclaim(allowance);
        }
    }

    boolean isDescribedBy(String name) {
        return name.equals(owner);
    }

    boolean cameFrom(Sessions.Origin other) {
        return origin.equals(other);
    }

    boolean isOver() {
        return over;
    }

    Loop loop() {
        return loop;
    }

    Sessions all() {
        return sessions;
    }

    /** Errors count too: a callback whose bundle has been replaced may fail to load a class. */
    private static boolean succeeds(Runnable callback) {
        try {
            callback.run();
            return true;
        } catch (RuntimeException | Error e) {
            LOG.warn("a connection's handler failed: {}", Printable.of(e.toString()));
            return false;
        }
    }

    private record Place(Sessions sessions, String allowance) implements Part {
        @Override
        public void release(boolean abruptly) {
            sessions.unclaim(allowance);
        }
    }

    private final class Alarm implements Part {
        private final Timers.Timer timer;

        Alarm(long nanos, Runnable action) {
            timer = loop.timers().after(nanos, () -> {
                remove(this);
                call(action);
            });
        }

        void cancel() {
            timer.cancel();
            remove(this);
        }

        @Override
        public void release(boolean abruptly) {
            timer.cancel();
        }
    }
}
