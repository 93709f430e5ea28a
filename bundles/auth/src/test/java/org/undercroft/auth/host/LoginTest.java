package org.undercroft.auth.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.testkit.Needs;
import org.undercroft.testkit.Program;

final class LoginTest {
    private static final long TODAY = 20_000;

    @ParameterizedTest
    @CsvSource({
        "-1, -1, -1,",
        "19990, 10, -1,",
        "19989, 10, -1, password",
        "0, -1, -1, password",
        "-1, 1, -1,",
        "19990, -1, 20001,",
        "19990, -1, 20000, account",
        "19990, -1, 0, account"
    })
    void expiryFollowsTheShadowFile(long changed, long lifetime, long expires, @Nullable String lapse) {
        assertThat(new Login("alice", new CryptHash("$6$x"), changed, lifetime, expires).lapse(TODAY))
                .isEqualTo(Optional.ofNullable(lapse));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x", "*", "!", "!!", "*LK*", "!$6$salt$hash"})
    void lockedAndEmptyEntriesHaveNoHash(String field) {
        assertThat(new Login("alice", new CryptHash(field), -1, -1, -1).usableHash())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "-5", "-6"})
    void cryptAgreesWithOpenSsl(String kind) throws IOException {
        Needs.tools("openssl");
        CryptHash hash = new CryptHash(Program.of("openssl", "passwd", kind, "-stdin")
                .reading("sésame\n")
                .succeeds()
                .out()
                .strip());
        assertThat(hash.matches("sésame".getBytes(UTF_8))).isTrue();
        assertThat(hash.matches("sesame".getBytes(UTF_8))).isFalse();
    }
}
