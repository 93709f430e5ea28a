package org.undercroft.it.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

/** Runs the commands in the two-host guide, as they are written there. */
class GuideTest {
    /** Runs a command in the other host's home folder. */
    private static final String SSH = """
            #!/bin/sh
            cd "../${1%%.*}" && shift && HOME=$PWD exec sh -c "$*"
            """;

    @TempDir
    Path folder;

    @Test
    void fourCommandsOnEachHostMakeAVpnThatChecksSources() throws IOException {
        Needs.root();
        Needs.tools("ping");
        List<List<String>> guide = commandsInGuide();
        assertThat(guide).hasSize(2).allSatisfy(commands -> assertThat(commands).hasSize(4));
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Files.setPosixFilePermissions(
                Files.writeString(bin.resolve("ssh"), SSH), PosixFilePermissions.fromString("rwx------"));

        try (Host bob = new Host(folder, "bob");
                Host alice = new Host(folder, "alice")) {
            bob.wire("wan", alice);
            bob.sh("ip addr add 192.0.2.1/24 dev wan");
            alice.sh("ip addr add 192.0.2.2/24 dev wan");
            alice.resolves("bob.example.org", "192.0.2.1");
            List<Host> hosts = List.of(bob, alice);
            for (int step = 0; step < 4; step++) {
                for (int side = 0; side < 2; side++) {
                    Program command = hosts.get(side)
                            .program("sh", "-ec", guide.get(side).get(step))
                            .with("PATH", bin + ":" + Checkout.root() + ":" + System.getenv("PATH"));
                    if (step < 3) {
                        command.succeeds();
                    } else {
                        hosts.get(side).start(command).awaitText("ready in");
                    }
                }
            }
            alice.awaitPing("10.9.0.1");
            bob.awaitPing("10.9.0.2");

            alice.sh("ip addr add 10.9.0.77/32 dev lo");
            long dropped = bob.statistic("alice", "bad-source-packets");
            long delivered = bob.statistic("alice", "ip-packets-in");
            alice.sh("! ping -c5 -i0.05 -W0.2 -I 10.9.0.77 10.9.0.1");
            Eventually.holds("five drops", () -> bob.statistic("alice", "bad-source-packets") >= dropped + 5);
            assertThat(bob.statistic("alice", "ip-packets-in")).isEqualTo(delivered);

            bob.sh("ip route add 10.9.0.77 dev wan");
            bob.configure("peers.in", Files.readString(bob.etc().resolve("peers.in")) + "source-check = no\n");
            Eventually.holds(
                    "a stranger's packet to pass",
                    () -> alice.program("ping", "-c1", "-W0.2", "-I", "10.9.0.77", "10.9.0.1")
                                    .run()
                                    .status()
                            == 0);
        }
    }

    private static List<List<String>> commandsInGuide() throws IOException {
        Pattern command = Pattern.compile("[^\n]*<<'EOF'\n.*?\nEOF\n|[^\n]+\n", Pattern.DOTALL);
        return Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Checkout.root().resolve("docs/connect.md")))
                .results()
                .map(block -> command.matcher(block.group(1))
                        .results()
                        .map(found -> found.group())
                        .toList())
                .toList();
    }
}
