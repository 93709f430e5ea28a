package org.undercroft.it.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.undercroft.testkit.Loopback;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Running;

class SockdTest extends Gateways {
    @Test
    void servesCurlUnderItsRules() throws IOException {
        String rules = """
                socks block { from: 0/0 to: 127.0.0.0/8 port = %d log: connect }
                socks pass { from: 0/0 to: 127.0.0.1/32 log: connect disconnect error }
                """.formatted(bare.getLocalPort());
        try (Running sockd = sockd(sockdConf(port, rules))) {
            assertFetched(curl("--socks5", "127.0.0.1:" + port, "http://127.0.0.1:" + webPort));
            assertFetched(through("localhost:" + webPort));
            sockd.awaitText("127.0.0.1:" + webPort + " (localhost): disconnected");

            for (String host : List.of("127.0.0.1", "localhost", "[::ffff:127.0.0.1]", "0.0.0.0")) {
                assertThat(through(host + ":" + bare.getLocalPort()).err())
                        .as(host)
                        .endsWith("(2)\n");
            }
            sockd.awaitText("socks block (line 6)");
            assertThat(through("127.0.0.2:" + webPort).err())
                    .as("no rule matches")
                    .endsWith("(2)\n");
            assertThat(through("127.0.0.1:" + Loopback.freePort()).err()).endsWith("(5)\n");
            assertThat(through("[::1]:" + webPort).err()).as("no external IPv6").endsWith("(8)\n");

            sockd.signal("TERM");
            assertThat(sockd.await().status()).isZero();
        }
    }

    @Test
    void copesWithHastySlowSilentAndUnwelcomeClients() throws Exception {
        try (Running _ = sockd("timeout.negotiate: 3\n" + sockdConf(port, "pass { from: 0/0 to: 127.0.0.1/32 }"));
                Socket hasty = Loopback.connect(port)) {
            hasty.getOutputStream()
                    .write(ByteBuffer.allocate(14)
                            .put(socksRequest())
                            .put((byte) '!')
                            .array());
            hasty.shutdownOutput();
            try (Socket served = Loopback.accept(bare)) {
                assertThat(socksReply(hasty)).isZero();
                assertThat(served.getInputStream().readAllBytes()).containsExactly('!');
            }

            try (Socket slow = Loopback.connect(port);
                    Socket silent = Loopback.connect(port)) {
                for (byte b : socksRequest()) {
                    slow.getOutputStream().write(b);
                    Thread.sleep(5);
                }
                assertThat(socksReply(slow)).isZero();
                assertThat(silent.getInputStream()).isEmpty();
                try (Socket served = Loopback.accept(bare)) {
                    assertThat(Loopback.joined(slow, served)).isTrue();
                }
            }

            Outcome unwelcome =
                    curl("--interface", "127.0.0.2", "--socks5", "127.0.0.1:" + port, "http://127.0.0.1:" + webPort);
            assertThat(unwelcome.status()).as("curl's proxy error").isEqualTo(97);
        }
    }

    @Test
    void hupReloadsAGoodFileAndIgnoresABadOne() throws IOException {
        try (Running sockd = sockd(sockdConf(port, ""))) {
            assertThat(through("127.0.0.1:" + webPort).err()).endsWith("(2)\n");
            write(sockdConf(port, "socks pass { from: 0/0 to: localhost }"));
            sockd.signal("HUP");
            sockd.awaitText("reloaded");
            write("nonsense");
            sockd.signal("HUP");
            sockd.awaitText("the old rules stay in force");
            assertFetched(through("127.0.0.1:" + webPort));
        }
    }

    @Test
    void verifiesWithoutListening() throws IOException {
        write(sockdConf(webPort, ""));
        assertThat(croft("sockd", "-V", "-f", "sockd.conf").succeeds().err()).isEmpty();

        write(sockdConf(port, "socks pass { from: 0/0 to: 0/0 colour: red }"));
        Outcome bad = croft("sockd", "-V", "-f", "sockd.conf").run();
        assertThat(bad.status()).isOne();
        assertThat(bad.err()).hasLineCount(1).contains("sockd.conf:6: 'colour' is not a keyword of a rule");
    }

    private Running sockd(String configuration) throws IOException {
        write(configuration);
        return croft("sockd", "-f", "sockd.conf").start().awaitText("listening on 127.0.0.1:" + port);
    }

    private void write(String configuration) throws IOException {
        Files.writeString(folder.resolve("sockd.conf"), configuration);
    }

    /** When the proxy refuses, curl ends its message with the reply code. */
    private Outcome through(String target) {
        return curl("--socks5-hostname", "127.0.0.1:" + port, "http://" + target);
    }
}
