package org.undercroft.fw.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.undercroft.fw.Rig;
import org.undercroft.fw.Rigged;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Loopback;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

class SocketTest extends Rigged {
    @Test
    void joinsTcpAndUnixSocketsBothWays() throws IOException {
        rig.load("from PORT to unix:middle from unix:middle to localhost:" + rig.server.getLocalPort());
        rig.assertForwards(rig.port);
        rig.forwarding.close();
        assertThat(folder.resolve("middle")).doesNotExist();
    }

    @Test
    void aReloadTouchesASocketOnlyIfItsAttributesDiffer() throws Exception {
        Path socket = folder.resolve("door");
        rig.load("from unix:door { mode 0660 } to SERVER");
        Object changed = Files.getAttribute(socket, "unix:ctime");
        Thread.sleep(20);
        rig.load("from unix:door { mode 0660 } to SERVER");
        assertThat(Files.getAttribute(socket, "unix:ctime")).isEqualTo(changed);
        rig.load("from unix:door { mode 0600 } to SERVER");
        assertThat(attributes("door")).startsWith("600 ");
    }

    @Test
    void clientsBeyondTheLimitWait() throws IOException {
        rig.load("from PORT { conn 1 } to SERVER");
        try (Socket first = Loopback.connect(rig.port);
                Socket served = Loopback.accept(rig.server);
                Socket second = Loopback.connect(rig.port)) {
            assertThat(Loopback.joined(first, served)).isTrue();
            assertThat(rig.forwarding.counts().accepted().sum()).isOne();
            first.shutdownOutput();
            served.shutdownOutput();
            try (Socket next = Loopback.accept(rig.server)) {
                assertThat(Loopback.joined(second, next)).isTrue();
            }
        }
    }

    @Test
    void aOneShotSourceIgnoresRefusedClients() throws Exception {
        rig.load("from PORT { conn one-shot; deny 127.0.0.2 } to SERVER");
        try (Socket refused = new Socket(Loopback.ADDRESS, rig.port, InetAddress.ofLiteral("127.0.0.2"), 0)) {
            assertThat(refused.getInputStream().read()).isEqualTo(-1);
        }
        rig.assertForwards(rig.port);
        assertThat(rig.lifetime.awaitEnd()).isTrue();
        assertThat(rig.forwarding.ports()).isEmpty();
        Rig.assertClosed(rig.port);
    }

    @Test
    void setsTheListenQueue() throws IOException {
        Needs.tools("ss");
        rig.load("from PORT { listen 7 } to SERVER");
        assertThat(queueLength()).isEqualTo("7");
        rig.load("from PORT to SERVER");
        assertThat(queueLength())
                .isEqualTo(Files.readAllLines(Path.of("/proc/sys/net/core/somaxconn"))
                        .getFirst());
    }

    @Test
    void leavesFromTheDestAddressAndCanBeSilent() throws IOException {
        rig.load("from PORT { logging no } to SERVER { dest.addr 127.0.0.9 }");
        try (Socket _ = Loopback.connect(rig.port);
                Socket served = Loopback.accept(rig.server)) {
            assertThat(served.getInetAddress().getHostAddress()).isEqualTo("127.0.0.9");
        }
        assertThat(rig.log()).doesNotContain("accepted");
    }

    @Test
    void aPrivilegedPortPassesAnAccessListThatWantsOne() throws IOException {
        needsRoot();
        rig.load("from PORT to 127.0.0.1:OTHER { priv-port yes } from OTHER { allow priv-port } to SERVER");
        rig.assertForwards(rig.port);
    }

    @Test
    void dropsAnIdleConnection() throws IOException {
        rig.load("from PORT { idle-timeout 50ms } to SERVER");
        try (Socket client = Loopback.connect(rig.port)) {
            assertThatThrownBy(client.getInputStream()::read).hasMessageContaining("reset");
        }
    }

    @Test
    void givesUpOnATargetThatDoesNotAnswer() throws IOException {
        // A queue of length one holds two clients, and the kernel ignores any more.
        try (ServerSocket full = new ServerSocket(0, 1, Loopback.ADDRESS);
                Socket _ = Loopback.connect(full.getLocalPort());
                Socket _ = Loopback.connect(full.getLocalPort())) {
            rig.load("from PORT to 127.0.0.1:%d { connect-timeout 50ms }".formatted(full.getLocalPort()));
            assertThat(rig.ask("")).isEmpty();
            assertThat(rig.log()).contains("timed out");
        }
    }

    @Test
    void forwardsDatagramsAndForgetsIdleClients() throws IOException {
        try (DatagramSocket server = new DatagramSocket(Loopback.at(0));
                DatagramSocket client = new DatagramSocket(Loopback.at(0))) {
            server.setSoTimeout(60_000);
            client.setSoTimeout(60_000);
            rig.load("from udp PORT { idle-timeout 1s } to 127.0.0.1:" + server.getLocalPort());
            client.send(new DatagramPacket(new byte[1200], 1200, Loopback.at(rig.port)));
            DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
            server.receive(packet);
            server.send(packet);
            client.receive(packet);
            assertThat(packet.getLength()).isEqualTo(1200);
            assertThat(packet.getPort()).isEqualTo(rig.port);
            Eventually.holds(
                    "the client to expire", () -> rig.network.sessions("fw").isEmpty());
        }
    }

    private String queueLength() {
        return Program.of("ss", "-Hltn", "sport", "=", ":" + rig.port)
                .succeeds()
                .out()
                .split("\\s+", -1)[2];
    }
}
