package org.undercroft.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.undercroft.support.Problems;
import org.undercroft.support.log.LocalDatagrams;

/** Whoever started the node and wants to hear how it is doing, as sd_notify(3) describes. */
record ServiceManager(String socket) {
    static ServiceManager from(Map<String, String> environment) {
        return new ServiceManager(environment.getOrDefault("NOTIFY_SOCKET", ""));
    }

    void ready() {
        tell("READY=1");
    }

    /** Asks not to be killed for {@code patience}. */
    void stopping(Duration patience) {
        tell("STOPPING=1\nEXTEND_TIMEOUT_USEC=" + patience.toMillis() * 1000);
    }

    private void tell(String state) {
        if (socket.isEmpty()) {
            return;
        }
        try (LocalDatagrams datagrams = new LocalDatagrams(socket)) {
            datagrams.send(state.getBytes(UTF_8));
        } catch (IOException e) {
            LoggerFactory.getLogger(Server.class).warn("cannot notify the service manager: {}", Problems.describe(e));
        }
    }
}
