package org.undercroft.keyring.date;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.support.TimeZones;

class DateParserTest {
    /** A Wednesday, at 13:00 in London. */
    private static final Instant NOW = Instant.parse("2030-07-10T12:00:00Z");

    private static Instant parse(String text) {
        return new DateParser().parse(text, NOW, ZoneId.of("Europe/London"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2030-08-02                        | 2030-08-01T23:00:00Z
            20300802                          | 2030-08-01T23:00:00Z
            August 2nd, 2030                  | 2030-08-01T23:00:00Z
            2 aug 2030                        | 2030-08-01T23:00:00Z
            02-Aug-2030                       | 2030-08-01T23:00:00Z
            the 2nd of August                 | 2030-08-01T23:00:00Z
            25/12/2030                        | 2030-12-25T00:00:00Z
            12/25/2030                        | 2030-12-25T00:00:00Z
            1.1.2031                          | 2031-01-01T00:00:00Z
            2030-08-02T14:30:15Z              | 2030-08-02T14:30:15Z
            2030-08-02T14:30:15.250+05:30     | 2030-08-02T09:00:15Z
            20300802T143015Z                  | 2030-08-02T14:30:15Z
            2030-08-02 14:30 -0400            | 2030-08-02T18:30:00Z
            2030-08-02 14:30 UTC+2            | 2030-08-02T12:30:00Z
            2030-08-02 2:30pm Asia/Tokyo      | 2030-08-02T05:30:00Z
            Fri, 2 Aug 2030 12:00:00 GMT      | 2030-08-02T12:00:00Z
            Aug 2 2030 12am                   | 2030-08-01T23:00:00Z
            +2 weeks                          | 2030-07-24T12:00:00Z
            in a fortnight                    | 2030-07-24T12:00:00Z
            2 days ago                        | 2030-07-08T12:00:00Z
            1 day 2 hours ago                 | 2030-07-09T10:00:00Z
            -90min                            | 2030-07-10T10:30:00Z
            +30d                              | 2030-08-09T12:00:00Z
            +1 year 1 month                   | 2031-08-10T12:00:00Z
            next month                        | 2030-08-10T12:00:00Z
            now                               | 2030-07-10T12:00:00Z
            Tomorrow                          | 2030-07-11T12:00:00Z
            tomorrow at noon                  | 2030-07-11T11:00:00Z
            12:00 +10 days                    | 2030-07-20T11:00:00Z
            friday                            | 2030-07-11T23:00:00Z
            next wednesday                    | 2030-07-16T23:00:00Z
            @86400                            | 1970-01-02T00:00:00Z
            """)
    void reads(String text, Instant expected) {
        assertThat(parse(text)).isEqualTo(expected);
    }

    @Test
    void readsForever() {
        assertThat(parse(" Forever ")).isEqualTo(Key.FOREVER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            03/04/2030             | write 2030-03-04 or 2030-04-03
            25/12/30               | two digits
            2030-02-30             | no day 30
            2030-13-01             | no month 13
            2030-08-02 25:00       | 23:59:59
            2030-08-02 12:00 CST   | ambiguous as a time zone
            2030-10-27 01:30       | is ambiguous
            2030-03-31 01:30       | never comes
            Monday 2030-08-02      | is a Friday
            2030-08-02 2030-08-03  | twice
            +3m                    | minutes or months
            +9000 years            | 1970 to 9999
            1969-01-01             | 1970 to 9999
            14                     | cannot read
            August 2030            | cannot read
            2 weaks                | cannot read
            ago                    | must follow
            ''                     | no day or time
            """)
    void refusesWithTheReason(String text, String reason) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(UsageException.class).hasMessageContaining(reason);
    }

    @Property(seed = "1", tries = 200)
    void readsBackWhatTheToolsPrint(@ForAll @LongRange(min = 100_000_000, max = 200_000_000_000L) long second) {
        Instant time = Instant.ofEpochSecond(second);

        assertThat(parse(time.toString())).isEqualTo(time);
        assertThat(parse(TimeZones.format(time, ZoneId.of("America/St_Johns")))).isEqualTo(time);
    }

    @Property(seed = "2", tries = 2000)
    void anyPhraseIsADateInRangeOrARefusal(@ForAll("phrases") String text) {
        try {
            assertThat(parse(text)).isBetween(Instant.EPOCH, Instant.parse("9999-12-31T23:59:59Z"));
        } catch (UsageException e) {
            assertThat(e).hasMessageStartingWith("bad date");
        }
    }

    @Provide
    Arbitrary<String> phrases() {
        return Arbitraries.of(
                        " ",
                        " ",
                        "-",
                        "+",
                        "/",
                        ":",
                        "0",
                        "12",
                        "31",
                        "2030",
                        "999999999",
                        "feb",
                        "years",
                        "s",
                        "ago",
                        "pm",
                        "next",
                        "sun",
                        "Z",
                        "T")
                .list()
                .ofMaxSize(7)
                .map(parts -> String.join("", parts));
    }
}
