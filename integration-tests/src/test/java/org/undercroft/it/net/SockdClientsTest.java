package org.undercroft.it.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.undercroft.testkit.Checkout;
import org.undercroft.testkit.Eventually;
import org.undercroft.testkit.Loopback;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;
import org.undercroft.testkit.Running;

class SockdClientsTest extends Gateways {
    private static final Path SCRIPTS = Checkout.root().resolve("integration-tests/src/test/resources/socks");
    private static final String PYTHON = "/usr/bin/python3";

    @Test
    void aDaemonServesCurlPySocksAndSocksify() throws IOException {
        Needs.tools("socksify", PYTHON);
        Needs.that(Program.of(PYTHON, "-c", "import socks").run().status() == 0, "PySocks");
        Files.writeString(
                folder.resolve("sockd.conf"),
                sockdConf(port, "socks pass { from: 0/0 to: 0/0 log: connect }").replace("stderr", "log"));
        croft("sockd", "-D", "-n", "-p", "pid", "-f", "sockd.conf").succeeds();
        ProcessHandle daemon = ProcessHandle.of(
                        Long.parseLong(Files.readString(folder.resolve("pid")).strip()))
                .orElseThrow();
        try {
            for (String version : List.of("--socks4", "--socks4a", "--socks5", "--socks5-hostname")) {
                assertFetched(curl("-4", version, "127.0.0.1:" + port, "http://localhost:" + webPort));
            }
            assertThat(Program.of(PYTHON, script("udp_client.py"), "" + port)
                            .succeeds()
                            .out())
                    .isEqualTo("127.0.0.1 True\nLOCALHOST True\n");
            assertBinds("socks_v4");
            assertBinds("socks_v5");
        } finally {
            daemon.destroy();
        }
        Eventually.holds("the pid file to go", () -> Files.notExists(folder.resolve("pid")));
        assertThat(Files.readAllLines(folder.resolve("log")))
                .filteredOn(line -> line.contains("bindreply 127.0.0.1:"))
                .hasSize(2);
    }

    @Test
    void givesDantesVerdicts() {
        Needs.root();
        Needs.tools("danted", "openssl", PYTHON);
        Outcome compared = Program.of(PYTHON, script("against_dante.py"), Checkout.croft(), "1", "10")
                .under("unshare", "--net", "--mount")
                .in(folder)
                .with("CROFT_HOME", folder.resolve("home").toString())
                .succeeds();
        assertThat(compared.out())
                .startsWith("400 requests, 0 differences")
                .contains("connect 0", "connect 2", "connect 5", "connect 90", "bindreply 0", "udp 0", "dropped");
    }

    private void assertBinds(String protocol) throws IOException {
        Path routes = Files.writeString(folder.resolve("dante.conf"), """
                route { from: 0.0.0.0/0 to: 0.0.0.0/0 via: 127.0.0.1 port = %d
                        proxyprotocol: %s
                }
                """.formatted(port, protocol));
        try (Running client = Program.of("socksify", PYTHON, script("bind_client.py"))
                .with("SOCKS_CONF", routes.toString())
                .with("SOCKS_AUTOADD_LANROUTES", "no")
                .start()) {
            Eventually.holds(
                    "a line",
                    () -> client.out().endsWith("\n") || !client.process().isAlive());
            assertThat(client.out()).as(client.err()).startsWith("listening on 127.0.0.1:");
            try (Socket caller =
                    Loopback.connect(Integer.parseInt(client.out().strip().replaceFirst(".*:", "")))) {
                assertThat(caller.getInputStream()).hasContent("hello 127.0.0.1");
            }
        }
    }

    private static String script(String name) {
        return SCRIPTS.resolve(name).toString();
    }
}
