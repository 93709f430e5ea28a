package org.undercroft.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.testkit.Loopback;

class IdentTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "6193, 23 : USERID : UNIX : stjohns|stjohns",
                "6193,23:userid:OTHER,US-ASCII:a:b c|a:b c",
                "6193, 23 : ERROR : NO-USER|",
                "6195, 23 : USERID : UNIX : stjohns|",
                "6193, 23 : USERID : UNIX : bell\u0007ringer|",
                "6193, 23 : USERID : UNIX :|"
            })
    void takesOnlyAPrintableAnswerToItsOwnQuestion(String reply, String user) {
        assertThat(Ident.userIn(reply, 6193, 23)).isEqualTo(Optional.ofNullable(user));
    }

    @Test
    void asksWithTheFarEndsPortFirst() throws Exception {
        try (ServerSocket service = Loopback.listen()) {
            CompletableFuture<Optional<String>> user = CompletableFuture.supplyAsync(
                    () -> Ident.ask(Loopback.at(23), Loopback.at(6193), service.getLocalPort(), Duration.ofMinutes(1)));
            try (Socket asker = Loopback.accept(service)) {
                assertThat(asker.getInputStream().readNBytes(11))
                        .asString(UTF_8)
                        .isEqualTo("6193 , 23\r\n");
                asker.getOutputStream().write("6193, 23 : USERID : UNIX : stjohns\r\n".getBytes(UTF_8));
                assertThat(user.get()).hasValue("stjohns");
            }
        }
    }

    @Test
    void givesUpOnASilentService() throws IOException {
        try (ServerSocket service = Loopback.listen()) {
            assertThat(Ident.ask(Loopback.at(23), Loopback.at(6193), service.getLocalPort(), Duration.ofMillis(50)))
                    .isEmpty();
        }
    }
}
