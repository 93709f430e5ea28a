package org.undercroft.tripe.core;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.support.Problems;

/** Tells listeners what the server is doing. A token is any object's text, and a socket address is three tokens. */
public final class Events {
    private static final int COMPLAINTS_PER_SECOND = 1;
    private static final int COMPLAINTS_AT_ONCE = 30;
    private static final Duration SUMMARY_DELAY = Duration.ofSeconds(10);

    private final List<BiConsumer<Broadcast, List<String>>> listeners = new CopyOnWriteArrayList<>();
    private final Set<Trace> traced = ConcurrentHashMap.newKeySet();
    private final RateLimit complaints;
    private final Timers.Timer summary;
    private long suppressed;

    public Events(Timers timers) {
        complaints = new RateLimit(timers, COMPLAINTS_PER_SECOND, COMPLAINTS_AT_ONCE);
        summary = timers.timer(this::summarise);
    }

    public void listen(BiConsumer<Broadcast, List<String>> listener) {
        listeners.add(listener);
    }

    public void ignore(BiConsumer<Broadcast, List<String>> listener) {
        listeners.remove(listener);
    }

    /** The subjects being traced, which the caller may change. */
    public Set<Trace> traced() {
        return traced;
    }

    public void note(Object... tokens) {
        broadcast(Broadcast.NOTE, tokens);
    }

    public void warn(Object... tokens) {
        broadcast(Broadcast.WARN, tokens);
    }

    /** A warning that anyone on the network can provoke, and which is therefore rationed. */
    public void complain(Object... tokens) {
        if (complaints.allows()) {
            warn(tokens);
        } else if (suppressed++ == 0) {
            summary.set(SUMMARY_DELAY);
        }
    }

    /** Any thread may ask this. */
    public boolean tracing(Trace subject) {
        return traced.contains(subject);
    }

    public void trace(Trace subject, Object... words) {
        if (tracing(subject)) {
            broadcast(Broadcast.TRACE, subject.name().toLowerCase(Locale.ROOT) + ":", List.of(words));
        }
    }

    /** Flattens lists, and spells out addresses and system errors. */
    public static List<String> tokens(Object... values) {
        List<String> tokens = new ArrayList<>();
        for (Object value : values) {
            switch (value) {
                case InetSocketAddress address -> tokens.addAll(Addresses.tokens(address));
                case List<?> list -> tokens.addAll(tokens(list.toArray()));
                case SystemCallException e -> tokens.addAll(List.of("E" + e.errno(), e.reason()));
                case Exception e ->
                    tokens.addAll(List.of(
                            e.getCause() instanceof SystemCallException cause ? "E" + cause.errno() : "E0",
                            Problems.describe(e)));
                default -> tokens.add(value.toString());
            }
        }
        return tokens;
    }

    private void summarise() {
        warn("SERVER", "warnings-suppressed", suppressed);
        suppressed = 0;
    }

    private void broadcast(Broadcast kind, Object... values) {
        List<String> tokens = tokens(values);
        listeners.forEach(listener -> listener.accept(kind, tokens));
    }
}
