package org.undercroft.it.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.undercroft.testkit.Loopback;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Outcome;
import org.undercroft.testkit.Program;

/** What the gateways' tests share: a web server for curl, a bare server for held connections, and a free port. */
abstract class Gateways {
    static final byte[] PAYLOAD = new byte[1 << 20];

    static {
        new Random(1).nextBytes(PAYLOAD);
    }

    @TempDir
    Path folder;

    int port;
    int webPort;
    ServerSocket bare;
    private HttpServer web;

    @BeforeEach
    void startServers() throws IOException {
        web = HttpServer.create(Loopback.at(0), 0);
        web.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, PAYLOAD.length);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(PAYLOAD);
            }
        });
        web.start();
        webPort = web.getAddress().getPort();
        bare = Loopback.listen();
        port = Loopback.freePort();
        Needs.tools("curl");
    }

    @AfterEach
    void stopServers() throws IOException {
        web.stop(0);
        bare.close();
    }

    Program croft(String... words) {
        return Program.croft(folder, words);
    }

    /** Runs curl, whatever proxies the environment or a curlrc may name. */
    static Outcome curl(String... words) {
        return Program.of(words)
                .under(
                        "curl",
                        "--disable",
                        "--silent",
                        "--show-error",
                        "--max-time",
                        "60",
                        "--proxy",
                        "",
                        "--noproxy",
                        "")
                .run();
    }

    static void assertFetched(Outcome curl) {
        assertThat(curl.err()).isEmpty();
        assertThat(Arrays.mismatch(curl.bytes(), PAYLOAD))
                .as("the first byte that differs")
                .isEqualTo(-1);
    }

    static void assertNothingListens(int port) {
        assertThatThrownBy(() -> Loopback.connect(port).close()).isInstanceOf(ConnectException.class);
    }

    static String forward(int from, String to) {
        return "from %d { addr 127.0.0.1; identify no } to %s".formatted(from, to);
    }

    String bareAddress() {
        return "127.0.0.1:" + bare.getLocalPort();
    }

    /** Four lines of settings and a client rule, so that {@code rules} begin on line 6. */
    static String sockdConf(int port, String rules) {
        return """
                logoutput: stderr
                internal: 127.0.0.1 port = %d
                external: 127.0.0.1
                socksmethod: none
                client pass { from: 127.0.0.1/32 to: 0/0 }
                """.formatted(port) + rules;
    }

    /** A greeting, and a request to connect to the bare server. */
    byte[] socksRequest() {
        return HexFormat.of().parseHex("050100" + "050100017f000001%04x".formatted(bare.getLocalPort()));
    }

    /** Reads the answers to {@link #socksRequest}, and returns the reply code. */
    static int socksReply(Socket client) throws IOException {
        byte[] answers = client.getInputStream().readNBytes(12);
        assertThat(answers).hasSize(12).startsWith(5, 0, 5);
        return answers[3];
    }
}
