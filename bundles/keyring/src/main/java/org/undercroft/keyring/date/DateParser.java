package org.undercroft.keyring.date;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import org.osgi.service.component.annotations.Component;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.Dates;
import org.undercroft.api.key.Key;

/** Reads absolute and relative dates, and refuses to guess. */
@Component
public final class DateParser implements Dates {
    private static final int LONGEST = 200;
    private static final long LATEST_SECOND = 253_402_300_799L; // The end of the year 9999.

    @Override
    public Instant parse(String text, Instant now, ZoneId zone) {
        if (text.length() > LONGEST) {
            throw new UsageException("a date may have at most " + LONGEST + " characters");
        }
        String phrase = text.replaceAll("\\h+", " ").strip();
        if (phrase.equalsIgnoreCase("forever") || phrase.equalsIgnoreCase("never")) {
            return Key.FOREVER;
        }
        try {
            long second = phrase.matches("@\\d{1,12}")
                    ? Long.parseLong(phrase.substring(1))
                    : DatePhrase.read(phrase).resolve(now, zone).getEpochSecond();
            if (second < 0 || second > LATEST_SECOND) {
                throw new DateTimeException("it is outside the years 1970 to 9999; for no limit, write: forever");
            }
            return Instant.ofEpochSecond(second);
        } catch (DateTimeException e) {
            throw new UsageException("bad date '%s': %s".formatted(text, e.getMessage()));
        }
    }
}
