package org.undercroft.pubkey.generate;

import org.undercroft.api.command.UsageException;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.support.Printable;

/** The sizes, in bits, that an option accepts. */
record Size(Setting setting, String what, int least, int most) {
    /** Of the modulus of an RSA, BBS, Diffie-Hellman or DSA key. */
    static int modulusBits(Request request) {
        return new Size(Setting.BITS, "a modulus", 256, Numbers.LARGEST_MODULUS_BITS).read(request, 3072);
    }

    /** Of a subgroup's order. */
    static int subgroupBits(Request request, int standard, int most) {
        return new Size(Setting.SUBGROUP_BITS, "with this modulus, a subgroup (-B)", 32, most).read(request, standard);
    }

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
}
