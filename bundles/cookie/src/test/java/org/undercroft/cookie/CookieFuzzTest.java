package org.undercroft.cookie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import org.undercroft.api.CroftException;
import org.undercroft.api.key.Key;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A cookie has one spelling, a token, and an expiry that can be printed. The input is tried as text and as bytes. */
class CookieFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        for (String text : List.of(text(input), Base64.getEncoder().encodeToString(input))) {
            unless(CroftException.class, "the cookie", () -> Cookie.parse(text)).ifPresent(cookie -> {
                assertThat(cookie.text()).isEqualTo(text.replaceAll("[\\s\\h]", ""));
                assertThat(cookie.tokenBits()).isPositive();
                assertThat(cookie.expiry())
                        .matches(time ->
                                time.equals(Key.FOREVER) || time.toString().matches("\\d{4}-.*"));
            });
        }
    }
}
