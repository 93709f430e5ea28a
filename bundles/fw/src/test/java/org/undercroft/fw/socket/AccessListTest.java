package org.undercroft.fw.socket;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.fw.Rigged;
import org.undercroft.testkit.Loopback;

class AccessListTest extends Rigged {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                      |                            | true
                    allow 127.0.0.2                   |                            | true
                    allow host 127.0.0.3              |                            | false
                    deny 127.0.0.3                    |                            | true
                    deny 127.0.0.3; allow 10.0.0.0/8  |                            | false
                    allow 10.0.0.0/8; deny 127.0.0.3  |                            | true
                    deny 127.0.0.2; allow 127.0.0.0/8 |                            | false
                    allow 127.0.0.3 / 255.255.255.254 |                            | true
                    allow 127.0.0.4/30                |                            | false
                    allow 127.9.9.2/255.0.0.255       |                            | true
                    socket.inet.deny from 127.0.0.2   |                            | false
                    deny ::ffff:127.0.0.0/104         |                            | false
                    allow ::/0                        |                            | false
                    allow localhost/8                 |                            | true
                    allow priv-port                   |                            | false
                    deny priv-port                    |                            | true
                    allow 127.0.0.2                   | deny 127.0.0.0/8           | true
                    allow 127.0.0.3                   | deny 10.0.0.0/8            | true
                                                      | inet.source.deny 127.0.0.2 | false
                    """)
    void decidesAsTheManualSays(@Nullable String local, @Nullable String global, boolean admitted) throws IOException {
        rig.load("from PORT { %s } to exec [echo in] %s"
                .formatted(Objects.toString(local, ""), Objects.toString(global, "")));
        try (Socket client = new Socket(Loopback.ADDRESS, rig.port, InetAddress.ofLiteral("127.0.0.2"), 0)) {
            assertThat(client.getInputStream().readAllBytes()).hasSize(admitted ? 3 : 0);
        }
        rig.awaitLog(admitted ? "PORT: accepted 127.0.0.2:" : "PORT: refused 127.0.0.2:");
    }
}
