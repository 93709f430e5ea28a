package org.undercroft.keyring.date;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Key;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** A date is one that a keyring can hold, and reads back from its ISO 8601 form. */
class DatesFuzzTest extends FuzzTarget {
    private static final Instant NOW = Instant.parse("2032-02-29T01:30:00Z");
    private final DateParser dates = new DateParser();

    @Override
    protected void examine(byte[] input) throws Exception {
        unless(UsageException.class, () -> dates.parse(text(input), NOW, ZoneId.of("Europe/London")))
                .filter(date -> !date.equals(Key.FOREVER))
                .ifPresent(date -> assertThat(dates.parse(date.toString(), NOW, ZoneOffset.UTC))
                        .isEqualTo(date)
                        .isBetween(Instant.EPOCH, Instant.parse("9999-12-31T23:59:59Z")));
    }
}
