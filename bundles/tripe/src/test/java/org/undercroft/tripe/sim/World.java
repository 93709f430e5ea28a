package org.undercroft.tripe.sim;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.tripe.core.Message;
import org.undercroft.tripe.core.Timers;
import org.undercroft.tripe.server.Server;

/** A network of servers under a virtual clock. Everything in it follows from its seed. */
public final class World {
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    public static final Duration LATENCY = Duration.ofMillis(10);

    /** A datagram in flight. */
    public record Datagram(InetSocketAddress from, InetSocketAddress to, KeyData.Bytes content) {
        public byte[] bytes() {
            return content.copy();
        }

        public boolean is(Message type) {
            return content.length() > 0 && bytes()[0] == type.code();
        }

        public Datagram holding(byte[] bytes) {
            return new Datagram(from, to, new KeyData.Bytes(bytes));
        }

        public Datagram reflected() {
            return new Datagram(to, from, content);
        }

        public Datagram sentFrom(InetSocketAddress other) {
            return new Datagram(other, to, content);
        }
    }

    public final Timers timers = new Timers();
    public final SecureRandom random;
    /** All that the servers have sent. */
    public final List<Datagram> sent = new ArrayList<>();

    final List<Machine> machines = new ArrayList<>();

    private Consumer<Datagram> weather = this::carry;

    public World(long seed) {
        random = new SeededRandom(seed);
        Keys.WATCHED.forget();
    }

    /** A running server at 192.0.2.N, where N counts from 1. */
    public Machine machine(Key own, Key... known) {
        Machine machine = new Machine(this, address(machines.size() + 1), own, known);
        machines.add(machine);
        return machine;
    }

    public static InetSocketAddress address(int host) {
        return new InetSocketAddress(InetAddress.ofLiteral("192.0.2." + host), Server.DEFAULT_PORT);
    }

    /** Decides the fate of each datagram from now on. */
    public void setWeather(Consumer<Datagram> fate) {
        weather = fate;
    }

    public void carry(Datagram datagram) {
        carry(datagram, LATENCY);
    }

    public void carry(Datagram datagram, Duration delay) {
        timers.timer(() -> deliver(datagram)).set(delay);
    }

    public void deliver(Datagram datagram) {
        machines.stream()
                .filter(machine -> machine.address().equals(datagram.to))
                .forEach(machine -> machine.receive(datagram));
    }

    public void run(Duration time) {
        long end = timers.now() + time.toNanos();
        while (timers.nextDue() <= end) {
            timers.advanceTo(timers.nextDue());
        }
        timers.advanceTo(end);
    }

    public void runSeconds(int seconds) {
        run(Duration.ofSeconds(seconds));
    }

    public List<Datagram> sent(Message type) {
        return sent.stream().filter(datagram -> datagram.is(type)).toList();
    }

    void send(Datagram datagram) {
        sent.add(datagram);
        weather.accept(datagram);
    }
}
