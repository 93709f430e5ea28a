package org.undercroft.it.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

/** A machine of its own: a network namespace, a folder, a private hosts file, and a system bus that only we can start. */
final class Host implements AutoCloseable {
    private static final String SET_UP = """
            ip link set lo up
            touch hosts; echo 'hosts: files' > nsswitch.conf
            mount --bind hosts /etc/hosts; mount --bind nsswitch.conf /etc/nsswitch.conf
            echo ready; exec cat
            """;

    final Path folder;
    private final Deque<Running> programs = new ArrayDeque<>();
    private final long pid;

    Host(Path parent, String name) throws IOException {
        folder = Files.createDirectory(parent.resolve(name));
        pid = start(Program.of("unshare", "--net", "--mount", "sh", "-ec", SET_UP)
                        .in(folder))
                .awaitText("ready")
                .process()
                .pid();
    }

    /** Joins two hosts with a wire, whose ends both have this name and are up. */
    void wire(String name, Host other) {
        sh("ip link add %1$s type veth peer name %1$s netns %2$d; ip link set %1$s up".formatted(name, other.pid));
        other.sh("ip link set " + name + " up");
    }

    /** Gives each host a key, and every host all the public halves. */
    static void makeKeys(Host... hosts) throws IOException {
        StringBuilder script = new StringBuilder();
        for (Host host : hosts) {
            Path etc = Files.createDirectories(host.etc());
            Path name = host.folder.getFileName();
            script.append(
                    "key -k %1$s/keyring new --for vpn %2$s; key -k %1$s/keyring extract -f -secret %2$s.pub %2$s\n"
                            .formatted(etc, name));
            Stream.of(hosts)
                    .forEach(other ->
                            script.append("key -k %s/keyring.pub merge %s.pub\n".formatted(other.etc(), name)));
        }
        hosts[0].croft("-c", script.toString()).succeeds();
    }

    Path etc() {
        return folder.resolve(".local/state/croft/etc");
    }

    void configure(String file, String text) throws IOException {
        Files.createDirectories(etc());
        Files.move(
                Files.writeString(folder.resolve("draft"), text), etc().resolve(file), StandardCopyOption.ATOMIC_MOVE);
    }

    void resolves(String name, String address) throws IOException {
        Files.writeString(folder.resolve("hosts"), address + " " + name + "\n");
    }

    String busAddress() {
        return "unix:path=" + folder.resolve("bus");
    }

    Program program(String... words) {
        return Program.of(words)
                .under("nsenter", "--target", Long.toString(pid), "--net", "--mount", "--wd")
                .with("HOME", folder.toString())
                .with("CROFT_HOME", etc().getParent().toString())
                .with("DBUS_SYSTEM_BUS_ADDRESS", busAddress());
    }

    Program croft(String... words) {
        return program(
                Stream.concat(Stream.of(Checkout.croft()), Stream.of(words)).toArray(String[]::new));
    }

    String sh(String script) {
        return program("sh", "-ec", script).succeeds().out();
    }

    /** Starts a program that ends with the host. */
    Running start(Program program) {
        programs.push(program.start());
        return programs.getFirst();
    }

    Running serve() {
        return start(croft("serve")).awaitText("ready in");
    }

    /** The server's answer to one command. */
    List<String> admin(String command) throws IOException {
        try (SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of(etc().resolve("tripesock")))) {
            socket.write(UTF_8.encode(command + "\n"));
            socket.shutdownOutput();
            return new String(Channels.newInputStream(socket).readAllBytes(), UTF_8)
                    .lines()
                    .toList();
        }
    }

    List<String> peers() throws IOException {
        return admin("LIST").stream()
                .filter(line -> line.startsWith("INFO "))
                .map(line -> line.substring("INFO ".length()))
                .toList();
    }

    void awaitPeers(String... names) {
        Eventually.holds("the peers " + List.of(names), () -> peers().equals(List.of(names)));
    }

    long statistic(String peer, String key) throws IOException {
        Matcher value = Pattern.compile(" " + key + "=([0-9]+)").matcher(String.join(" ", admin("STATS " + peer)));
        assertThat(value.find()).as(key).isTrue();
        return Long.parseLong(value.group(1));
    }

    /** A client whose output is the server's notes and warnings from now on. */
    Running watch() throws IOException {
        Running client = start(Program.of("socat", "-", "UNIX-CONNECT:" + etc().resolve("tripesock")));
        client.process().getOutputStream().write("WATCH +nw\n".getBytes(UTF_8));
        client.process().getOutputStream().flush();
        return client.awaitText("OK");
    }

    void awaitPing(String address) {
        Eventually.holds(
                "an answer from " + address,
                () -> program("ping", "-c1", "-W0.1", address).run().status() == 0);
    }

    @Override
    public void close() {
        programs.forEach(Running::close);
    }
}
