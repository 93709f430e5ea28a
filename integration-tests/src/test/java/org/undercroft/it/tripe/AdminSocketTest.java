package org.undercroft.it.tripe;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** One unprivileged server on the loopback address, and its clients. */
class AdminSocketTest {
    @TempDir
    static Path folder;

    private static Site alice;

    @BeforeAll
    static void start() {
        Needs.tools("socat", "/usr/bin/python3");
        Site.makeKeys(folder);
        alice = new Site(folder, "alice")
                .start("-b", "127.0.0.1", "-p", "0", "-n", "null", "-m", "660")
                .listening();
    }

    @AfterAll
    static void stop() {
        if (alice != null) {
            alice.close();
        }
    }

    @Test
    void anIndependentImplementationKnocksExchangesAndPings() {
        alice.must("ADD -cork bob localhost 9");
        String script = Checkout.root()
                .resolve("integration-tests/src/test/resources/tripe/peer.py")
                .toString();
        assertThat(Program.of("/usr/bin/python3", script, "keyring", "bob", "alice", alice.port())
                        .in(folder)
                        .succeeds()
                        .out())
                .isEqualTo("hello from Python\n");
        assertThat(alice.statistic("bob", "keyexch-count")).isOne();
        alice.must("KILL bob");
    }

    @Test
    void theSocketHasItsModeAndTakesUntidyInput() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(alice.socket())))
                .isEqualTo("rw-rw----");
        assertThat(alice.say("", "\uFEFFtunnels\r", "x".repeat(100_000), "NOTIFY " + "é".repeat(248) + "\r"))
                .containsExactly("INFO linux", "INFO null", "INFO slip", "OK", "FAIL line-too-long 255", "OK");
    }

    @Test
    void aClientThatDoesNotReadIsDroppedAndHoldsNobodyUp() throws IOException {
        try (SocketChannel stuck = SocketChannel.open(UnixDomainSocketAddress.of(alice.socket()))) {
            stuck.write(UTF_8.encode("WATCH +n\nSVCCLAIM stuck 1\n"));
            Eventually.holds("the claim", () -> alice.say("SVCENSURE stuck").contains("OK"));
            alice.must(Collections.nCopies(6000, "NOTIFY " + "x".repeat(240)).toArray(String[]::new));
            alice.server().awaitText("WARN ADMIN client-write-error");
            assertThat(alice.say("SVCENSURE stuck")).containsExactly("FAIL unknown-service stuck");
        }
    }

    @Test
    void tripectlPrintsAnswersAndFailures() {
        assertThat(tripectl("VERSION").succeeds().out()).startsWith("undercroft ");
        assertThat(tripectl()
                        .reading("\uFEFFLIST\r\nADDR zed".getBytes(UTF_16LE))
                        .succeeds()
                        .out())
                .isEqualTo("OK\nFAIL unknown-peer zed\n");
        Outcome failure = tripectl("KILL", "no body").run();
        assertThat(failure.status()).isOne();
        assertThat(failure.err()).isEqualTo("tripectl: unknown-peer \"no body\"\n");
        assertThat(tripectl("NOTIFY", "a\nQUIT").run().status()).isEqualTo(2);
    }

    @Test
    void aSecondServerLeavesTheFirstAlone() {
        Outcome second = alice.command("-b", "127.0.0.1", "-p", "0").run();
        assertThat(second.status()).isOne();
        assertThat(second.err()).contains("a server is already listening there");
        alice.must("VERSION");
    }

    @Test
    void theShellsCommandsDriveANodesServer() throws IOException {
        Files.writeString(folder.resolve("link.gosh"), """
                tripe:start -d . -t bob -a node.sock -b 127.0.0.1 -p 0 -n null
                tripe:add --knock bob alice 127.0.0.1 %s
                tripe:wait alice
                tripe:eping alice
                tripe:diagnose alice
                tripe:peers
                each (tripe:peers) { echo ($it name) is ($it state) }
                tripe:stats --json alice
                tripe:ifconfig alice || echo refused
                tripe:stop
                tripe:peers
                """.formatted(alice.port()));
        alice.must("ADD -cork -ephemeral bob 127.0.0.1 9");
        Outcome outcome = Program.croft(folder, "run", "link.gosh").run();
        assertThat(outcome.out())
                .as(outcome.err())
                .contains(
                        "alice answered the encrypted ping in",
                        "alice: the link is up",
                        "alice is up",
                        "\"keyexch-count\"",
                        "refused")
                .containsPattern("alice +up +null +127.0.0.1:[0-9]+ +[0-9]+ s ago +[0-9]+ B +[0-9]+ B +[0-9.]+ ms");
        assertThat(outcome.err()).contains("has no interface to configure", "start it with tripe:start");
        assertThat(alice.say("LIST")).as("after the goodbye").containsExactly("OK");
    }

    private static Program tripectl(String... words) {
        return Program.croft(
                folder,
                Stream.concat(Stream.of("tripectl", "-a", "alice.sock"), Stream.of(words))
                        .toArray(String[]::new));
    }
}
