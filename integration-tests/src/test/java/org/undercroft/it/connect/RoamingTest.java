package org.undercroft.it.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Running;

/** A laptop moves between networks. No check or timer is due during the test, so only netlink can move its peers. */
class RoamingTest {
    private static final String LAPTOP_PEERS = """
            [$server]
            [@gateway]
            key = gateway
            knock = laptop
            every = 1h
            timeout = 1h
            laddr = 10.9.0.2
            raddr = 10.9.0.1
            [vpn-Home]
            @inherit = @gateway
            peer = 192.168.1.1
            [vpn-away]
            @inherit = @gateway
            peer = 198.51.100.1
            [@idle]
            key = gateway
            tunnel = null
            cork = yes
            watch = no
            source-check = no
            [vpn-bystander]
            @inherit = @idle
            peer = 127.0.0.1 9
            auto = yes
            [printer]
            @inherit = @idle
            peer = 127.0.0.1 10
            """;
    private static final String GROUPS = """
            test-addr = 203.0.113.9 2001:db8:ffff::9
            [vpn]
            vpn-away = 0/0
            vpn-Home = 192.168.1.0/255.255.255.0
            down/office = 2001:db8:7::/48
            [lan]
            printer = 192.168.1.0/24
            """;

    @TempDir
    Path folder;

    @Test
    void theRightPeerFollowsTheLaptop() throws IOException {
        Needs.root();
        Needs.tools("ping", "socat");
        try (Host gateway = new Host(folder, "gateway");
                Host laptop = new Host(folder, "laptop")) {
            Host.makeKeys(gateway, laptop);
            gateway.wire("wifi", laptop);
            gateway.sh("for net in 192.168.1 198.51.100 192.0.2; do ip addr add $net.1/24 dev wifi; done");
            gateway.configure("peers.in", "[$server]\n[laptop]\nladdr = 10.9.0.1\nraddr = 10.9.0.2\n");
            laptop.configure("peers.in", LAPTOP_PEERS);
            laptop.configure("conntrack.conf", GROUPS);
            gateway.serve();
            laptop.serve();
            laptop.awaitPeers("vpn-bystander");
            Running notes = laptop.watch();

            move(laptop, "192.168.1", "printer", "vpn-Home", "vpn-bystander");
            move(laptop, "198.51.100", "vpn-away", "vpn-bystander");
            assertThat(laptop.croft("conntrack:status").succeeds().out())
                    .containsPattern("vpn +vpn-away +line 3 .* is 198.51.100.2, in 0.0.0.0/0")
                    .containsPattern("lan +- +no line matches 198.51.100.2");
            move(laptop, "192.0.2", "vpn-away", "vpn-bystander");
            laptop.sh("ip -4 addr flush dev wifi");
            laptop.awaitPeers("vpn-bystander");
            notes.awaitText("NOTE USER conntrack down netlink route-change");
            move(laptop, "192.168.1", "printer", "vpn-Home", "vpn-bystander");

            laptop.configure("conntrack.conf", GROUPS + "printer = 10.0.0.0/33\n");
            notes.awaitText("WARN USER conntrack config-file-error ValueError").awaitText("conntrack.conf:8:");
            move(laptop, "198.51.100", "vpn-away", "vpn-bystander");

            laptop.croft("conntrack:down", "on", "a", "plane").succeeds();
            notes.awaitText("NOTE USER conntrack down manual on a plane");
            laptop.sh("ip addr add 10.77.0.1/32 dev lo");
            assertThat(laptop.croft("conntrack:status").succeeds().out()).contains("down: manual on a plane");
            assertThat(laptop.peers()).containsExactly("vpn-bystander");
            assertThat(laptop.admin("SVCSUBMIT conntrack up landed")).containsExactly("OK");
            laptop.awaitPing("10.9.0.1");

            laptop.sh("ip addr add 2001:db8:7::2/64 dev wifi nodad; ip -6 route add default dev wifi");
            laptop.awaitPeers("vpn-bystander");
            assertThat(notes.out()).doesNotContain("NOTE KILL vpn-bystander");
            assertThat(notes.out()
                            .lines()
                            .filter(line -> line.matches("NOTE (ADD|KILL) vpn-.*"))
                            .map(line -> line.split(" ", 4)[1])
                            .collect(Collectors.joining(" ")))
                    .as("never two of the group")
                    .matches("ADD KILL( ADD KILL){4,}");
        }
    }

    private static void move(Host laptop, String network, String... peers) {
        long start = System.nanoTime();
        laptop.sh("ip -4 addr flush dev wifi; ip addr add %1$s.2/24 dev wifi; ip route add default via %1$s.1"
                .formatted(network));
        laptop.awaitPeers(peers);
        laptop.awaitPing("10.9.0.1");
        System.out.printf(
                "on %s.0/24, a ping crossed the tunnel after %d ms%n",
                network, Duration.ofNanos(System.nanoTime() - start).toMillis());
    }
}
