package org.undercroft.tripe.server;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.tripe.core.Parcel;
import org.undercroft.tripe.core.Timers;

/** What has passed between us and one peer. Times are those of {@link Timers}. */
public final class Statistics {
    /** Packets and bytes in one direction. */
    public static final class Counter {
        private long packets;
        private long bytes;

        void add(int length) {
            packets++;
            bytes += length;
        }

        public long packets() {
            return packets;
        }

        public long bytes() {
            return bytes;
        }
    }

    /** One kind of traffic, both ways. */
    public record Traffic(Counter in, Counter out) {
        Traffic() {
            this(new Counter(), new Counter());
        }
    }

    private static final long NEVER = -1;

    public final Traffic all = new Traffic();
    public final Traffic exchange = new Traffic();
    public final Traffic ip = new Traffic();

    private final Timers timers;
    private long started;
    private long lastReceived = NEVER;
    private long lastSent;
    private long lastExchange = NEVER;
    private long exchanges;
    private long rejected;
    private @Nullable Duration roundTrip;

    Statistics(Timers timers) {
        this.timers = timers;
        started = timers.now();
        lastSent = started;
    }

    public Duration age() {
        return timers.since(started);
    }

    public Optional<Duration> sinceReceived() {
        return since(lastReceived);
    }

    public Optional<Duration> sinceExchange() {
        return since(lastExchange);
    }

    public long exchanges() {
        return exchanges;
    }

    public long rejected() {
        return rejected;
    }

    /** As measured by the latest exchange or ping. */
    public Optional<Duration> roundTrip() {
        return Optional.ofNullable(roundTrip);
    }

    Duration sinceSent() {
        return timers.since(lastSent);
    }

    void received(int length, long now) {
        all.in.add(length);
        lastReceived = now;
    }

    void sent(int length, long now) {
        all.out.add(length);
        lastSent = now;
    }

    void reject() {
        rejected++;
    }

    void exchanged() {
        exchanges++;
        lastExchange = timers.now();
    }

    void measured(Duration time) {
        roundTrip = time;
    }

    Parcel save() {
        Parcel saved = new Parcel()
                .with("started", started)
                .with("last-received", lastReceived)
                .with("last-sent", lastSent)
                .with("last-exchange", lastExchange)
                .with("exchanges", exchanges)
                .with("rejected", rejected)
                .with("round-trip", roundTrip);
        counters()
                .forEach((name, counter) ->
                        saved.with(name + "-packets", counter.packets).with(name + "-bytes", counter.bytes));
        return saved;
    }

    void restore(Parcel saved) {
        started = saved.number("started");
        lastReceived = saved.number("last-received");
        lastSent = saved.number("last-sent");
        lastExchange = saved.number("last-exchange");
        exchanges = saved.number("exchanges");
        rejected = saved.number("rejected");
        roundTrip = saved.find("round-trip", Duration.class);
        counters().forEach((name, counter) -> {
            counter.packets = saved.number(name + "-packets");
            counter.bytes = saved.number(name + "-bytes");
        });
    }

    private Map<String, Counter> counters() {
        return Map.of(
                "in",
                all.in,
                "out",
                all.out,
                "exchange-in",
                exchange.in,
                "exchange-out",
                exchange.out,
                "ip-in",
                ip.in,
                "ip-out",
                ip.out);
    }

    private Optional<Duration> since(long time) {
        // A lane's clock may be a little ahead of the server's.
        return time == NEVER ? Optional.empty() : Optional.of(timers.since(Math.min(time, timers.now())));
    }
}
