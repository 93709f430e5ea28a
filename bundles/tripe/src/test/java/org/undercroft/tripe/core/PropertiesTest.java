package org.undercroft.tripe.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.List;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.undercroft.support.AdminLines;

class PropertiesTest {
    @Property(seed = "1", tries = 300)
    void theReplayWindowAgreesWithASet(@ForAll List<@IntRange(max = 2200) Integer> offsets, @ForAll boolean high) {
        ReplayWindow window = new ReplayWindow();
        TreeSet<Long> seen = new TreeSet<>();
        for (int offset : offsets) {
            long number = offset + (high ? Integer.MAX_VALUE - 1000L : 0);
            boolean old = !seen.isEmpty() && number <= seen.last() - ReplayWindow.SIZE;
            assertThat(window.accept((int) number))
                    .isEqualTo(
                            old
                                    ? ReplayWindow.Verdict.OLD
                                    : seen.add(number) ? ReplayWindow.Verdict.FRESH : ReplayWindow.Verdict.DUPLICATED);
        }
    }

    @Property(seed = "2", tries = 300)
    void quotingKeepsEveryToken(
            @ForAll List<@Chars({' ', '\t', '"', '\'', '\\', 'é'}) @CharRange(from = 'a', to = 'c') String> tokens) {
        assertThat(AdminLines.split(AdminLines.join(tokens))).contains(tokens);
    }

    @Property(seed = "3", tries = 300)
    void noTokenCanAddALineOrAToken(@ForAll String token) {
        String line = AdminLines.join(List.of(token + "\nOK"));
        assertThat(line).doesNotContain("\n", "\r");
        assertThat(AdminLines.split(line).orElseThrow()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "::",
                "::1",
                "1::",
                "2001:db8::1:0:0:1",
                "1:0:0:2::3",
                "1:0:2:3:4:5:6:7",
                "10::100",
                "fe80::1%7",
                "192.0.2.1"
            })
    void addressesAreWrittenInTheirShortestForm(String text) {
        assertThat(Addresses.host(InetAddress.ofLiteral(text))).isEqualTo(text);
    }
}
