package org.undercroft.pubkey.generate;

import org.undercroft.api.command.UsageException;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.support.Printable;

/**
 * The sizes, in bits, that an option accepts.
 *
 * @param safe the least that draws no warning
 */
record Size(Setting setting, String what, int least, int safe, int most) {
    /** The size asked for, or else {@code standard}. */
    int read(Request request, int standard) {
        String text = request.setting(setting).orElse(Integer.toString(standard));
        int bits = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
        if (bits < least || bits > most) {
            throw new UsageException(
                    "%s must have from %d to %d bits, not '%s'".formatted(what, least, most, Printable.of(text)));
        }
        return bits;
    }

    void warnIfWeak(Request request, int bits) {
        if (bits < safe) {
            request.warn("%s of %d bits is weak; use at least %d".formatted(what, bits, safe));
        }
    }
}
