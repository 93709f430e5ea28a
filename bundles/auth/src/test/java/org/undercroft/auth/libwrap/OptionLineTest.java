package org.undercroft.auth.libwrap;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.api.CroftException;

final class OptionLineTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "deny",
                "spawn (/usr/sbin/safe_finger -l @%h | mail root) &",
                "SEVERITY = auth.info : umask 022: ALLOW",
                "spawn echo %a\\:%r",
                "rfc931"
            })
    void acceptsWhatCanBeHonoured(String line) {
        assertThatCode(() -> OptionLine.verify(line)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            twist /bin/echo no     | 'twist' cannot be honoured
            spawn true : user root | 'user' cannot be honoured
            spawn echo 12:30       | '30' is not an option
            spawn                  | 'spawn' needs a value
            severity loud          | 'severity' cannot take that value
            deny : spawn true      | 'deny' must be the last
            spawn true \\          | must be on one line
            """)
    void refusesTheRestByName(String line, String message) {
        assertThatThrownBy(() -> OptionLine.verify(line))
                .isInstanceOf(CroftException.class)
                .hasMessageContaining(message);
    }
}
