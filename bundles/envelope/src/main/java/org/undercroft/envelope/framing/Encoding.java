package org.undercroft.envelope.framing;

import java.util.List;
import java.util.Locale;
import org.undercroft.api.command.UsageException;

/** The two forms in which chunks are stored. */
public enum Encoding {
    BINARY,
    PEM;

    /** Its name on the command line. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static List<String> words() {
        return List.of(BINARY.word(), PEM.word());
    }

    public static Encoding named(String word) {
        for (Encoding encoding : values()) {
            if (encoding.word().equals(word)) {
                return encoding;
            }
        }
        throw new UsageException("unknown format '%s'; use %s".formatted(word, String.join(" or ", words())));
    }
}
