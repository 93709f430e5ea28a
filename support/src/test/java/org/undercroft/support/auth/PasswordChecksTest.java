package org.undercroft.support.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class PasswordChecksTest {
    /** Matches its own text. */
    private record Plain(String text, AtomicInteger tries) implements PasswordChecks.Hashed {
        Plain(String text) {
            this(text, new AtomicInteger());
        }

        @Override
        public boolean matches(byte[] password) {
            tries.incrementAndGet();
            return text.equals(new String(password, UTF_8));
        }
    }

    private final PasswordChecks checks = new PasswordChecks();
    private final Plain stored = new Plain("sesame");

    @Test
    void aSuccessIsRememberedOnlyForThatPasswordAndThatHash() throws IOException {
        assertThat(passes("sesame", stored)).isTrue();
        assertThat(passes("sesame", stored)).isTrue();
        assertThat(stored.tries()).hasValue(1);

        assertThat(passes("barley", stored)).isFalse();
        assertThat(passes("sesame", new Plain("changed"))).isFalse();
    }

    @Test
    void anUnknownUserCostsAHashAndFailsEvenWithTheDecoysPassword() throws IOException {
        assertThat(passes("sesame", stored)).isTrue();
        assertThat(checks.passes(new Visitor(1, "nobody", "sesame"), Optional.empty(), stored))
                .isFalse();
        assertThat(stored.tries()).hasValue(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sesame\0"})
    void anEmptyPasswordOrOneWithANulNeverPasses(String password) throws IOException {
        assertThat(passes(password, new Plain(password))).isFalse();
    }

    private boolean passes(String password, Plain hash) throws IOException {
        return checks.passes(new Visitor(1, "alice", password), Optional.of(hash), new Plain("decoy"));
    }
}
