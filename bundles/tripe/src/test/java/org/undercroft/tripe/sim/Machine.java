package org.undercroft.tripe.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.posix.SystemCallException;
import org.undercroft.api.posix.UdpSocket;
import org.undercroft.api.tunnel.Packets;
import org.undercroft.api.tunnel.Tunnel;
import org.undercroft.api.tunnel.TunnelDriver;
import org.undercroft.support.AdminLines;
import org.undercroft.tripe.admin.Admin;
import org.undercroft.tripe.admin.Host;
import org.undercroft.tripe.core.Context;
import org.undercroft.tripe.core.Wire;
import org.undercroft.tripe.keys.KeyStore;
import org.undercroft.tripe.server.Lane;
import org.undercroft.tripe.server.Network;
import org.undercroft.tripe.server.Peer;
import org.undercroft.tripe.server.Server;

/** One server in a {@link World}. */
public final class Machine {
    public final String name;
    public final MemoryKeyring privateKeys;
    public final MemoryKeyring publicKeys;
    public final FakeTunnel tunnel = new FakeTunnel();
    /** Every broadcast, across restarts. */
    public final List<String> log = new ArrayList<>();

    private final World world;
    private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
    private InetSocketAddress address;
    private Server server;
    private Lane lane;
    private Admin admin;
    private Console console;
    private boolean crashing;

    Machine(World world, InetSocketAddress address, Key own, Key... known) {
        this.world = world;
        this.address = address;
        name = own.tag();
        privateKeys = new MemoryKeyring(own);
        publicKeys = new MemoryKeyring(known);
        boot();
    }

    public InetSocketAddress address() {
        return address;
    }

    public void moveTo(InetSocketAddress changed) {
        address = changed;
    }

    public Admin admin() {
        return admin;
    }

    public Console connect() {
        return new Console(admin);
    }

    public List<String> say(String line) {
        return console.say(line);
    }

    /** Gives a command, and lets time pass for it to finish. */
    public List<String> await(String line) {
        List<String> lines = new ArrayList<>(say(line));
        world.runSeconds(10);
        lines.addAll(console.heard());
        return lines;
    }

    public void add(Machine other, String options) {
        assertThat(say("ADD %s %s %s".formatted(options, other.name, other.address.getHostString())))
                .containsExactly("OK");
    }

    public Peer peer(Machine other) {
        return server.peers().require(other.name);
    }

    public long count(String prefix) {
        return log.stream().filter(line -> line.startsWith(prefix)).count();
    }

    /** Whether a packet put into our tunnel now comes out of the other's. */
    public boolean reaches(Machine other) {
        byte[] packet = Wire.join(Wire.u32(world.random.nextInt()), Wire.u32(world.random.nextInt()));
        tunnel.put(packet);
        world.run(World.LATENCY);
        return other.tunnel.delivered.stream().anyMatch(got -> Arrays.equals(got, packet));
    }

    /** Waits for another thread to post a task, and runs it. */
    public void runPosted() throws InterruptedException {
        posted.poll(1, TimeUnit.MINUTES).run();
    }

    /** Loses all state, without a goodbye. */
    public void crash() {
        crashing = true;
        server.stop();
        crashing = false;
        boot();
    }

    void receive(World.Datagram datagram) {
        byte[] bytes = datagram.bytes();
        UdpSocket.Arrival arrival = new UdpSocket.Arrival(bytes.length, datagram.from(), null);
        boolean taken = lane.receive(bytes, arrival);
        lane.flush();
        if (!taken) {
            server.receiver()
                    .receive(bytes, arrival)
                    .ifPresent(answer -> world.send(datagram.reflected().holding(answer)));
        }
    }

    private void boot() {
        Context context = new Context(world.timers, () -> World.START.plusNanos(world.timers.now()), world.random);
        context.events().listen((kind, tokens) -> log.add(kind + " " + AdminLines.join(tokens)));
        privateKeys.reopen();
        publicKeys.reopen();
        Surroundings surroundings = new Surroundings();
        lane = new Lane(surroundings);
        server = new Server(
                context, new KeyStore(privateKeys, publicKeys, name, Keys.ALGORITHMS, context.events()), _ -> lane);
        admin = new Admin(server, surroundings);
        console = connect();
    }

    private final class Surroundings implements Network, Host {
        @Override
        public void send(byte[] datagram, int length, InetSocketAddress remote, InetAddress local) {
            if (!crashing) {
                world.send(new World.Datagram(address, remote, new KeyData.Bytes(Arrays.copyOf(datagram, length))));
            }
        }

        @Override
        public void send(Packets datagrams, InetSocketAddress remote, InetAddress local) {
            for (int i = 0; i < datagrams.count(); i++) {
                int start = datagrams.offset(i);
                int length = datagrams.length(i);
                send(Arrays.copyOfRange(datagrams.bytes(), start, start + length), length, remote, local);
            }
        }

        @Override
        public int pathMtu(InetSocketAddress remote) {
            return 1500;
        }

        @Override
        public void watch(Tunnel watched, Runnable reader) {
            tunnel.onReadable(reader);
        }

        @Override
        public void forget(Tunnel watched) {
            tunnel.onReadable(() -> {});
        }

        @Override
        public long now() {
            return world.timers.now();
        }

        @Override
        public void tell(Runnable task) {
            task.run();
        }

        @Override
        public void borrow() {}

        @Override
        public String version() {
            return "1.2.3";
        }

        @Override
        public List<InetSocketAddress> addresses() {
            return List.of(address);
        }

        @Override
        public List<TunnelDriver> drivers() {
            return List.of(tunnel);
        }

        @Override
        public String defaultDriver() {
            return tunnel.name();
        }

        @Override
        public OptionalInt udpPortNamed(String port) {
            return port.equals("domain") ? OptionalInt.of(53) : OptionalInt.empty();
        }

        @Override
        public void post(Runnable task) {
            posted.add(task);
        }

        @Override
        public boolean detached() {
            return false;
        }

        @Override
        public void detach() throws IOException {
            throw new SystemCallException("setsid", 1, "Operation not permitted");
        }

        @Override
        public void quit(String... reason) {
            server.stop();
        }
    }
}
