package org.undercroft.keyring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.undercroft.keyring.Samples.KEYRINGS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;

class LockingTest {
    private static final KeyData.Locked LOCKED = KEYRINGS.lock(Samples.SECRET, "caf\u00e9".toCharArray());

    @Test
    void opensOnlyWithItsPassphraseHoweverAccentsAreTyped() {
        assertThat(KEYRINGS.unlock(LOCKED, "cafe\u0301".toCharArray())).contains(Samples.SECRET);
        assertThat(KEYRINGS.unlock(LOCKED, "cafe".toCharArray())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "9, 2, later release",
        "10, 127, outside the limits",
        "14, 0, outside the limits",
        "15, 100, outside the limits"
    })
    void refusesAHeaderThatItCannotHonour(int at, byte value, String fault) {
        byte[] blob = LOCKED.blob().copy();
        blob[at] = value;

        assertThatThrownBy(
                        () -> KEYRINGS.unlock(new KeyData.Locked(LOCKED.flags(), new KeyData.Bytes(blob)), new char[1]))
                .hasMessageContaining(fault);
    }

    @Test
    void asksOnceForLocksThatShareAPassphraseAndNeverForNone() throws IOException {
        List<String> asked = new ArrayList<>();
        Passphrases passphrases = new Passphrases() {
            @Override
            public char[] existing(String what) {
                asked.add(what);
                return "caf\u00e9".toCharArray();
            }

            @Override
            public char[] fresh(String what) {
                throw new AssertionError();
            }
        };
        Key locked = Samples.key(1, "k")
                .withData(KeyData.Struct.empty().with("a", LOCKED).with("b", LOCKED));

        Key open = KEYRINGS.unlock(KEYRINGS.unlock(locked, passphrases), passphrases);

        assertThat(open.data())
                .isEqualTo(KeyData.Struct.empty().with("a", Samples.SECRET).with("b", Samples.SECRET));
        assertThat(asked).containsExactly("key 'k'");
    }
}
