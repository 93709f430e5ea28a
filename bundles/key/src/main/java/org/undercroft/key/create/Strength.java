package org.undercroft.key.create;

import java.util.Optional;
import org.undercroft.api.key.KeyData;

/** Spots key material that is too small to resist attack, whichever program made it. */
final class Strength {
    private static final int LEAST_MODULUS_BITS = 2048;
    private static final int LEAST_ORDER_BITS = 224;
    private static final int LEAST_SYMMETRIC_BITS = 112;
    /** A coordinate may be a little shorter than its field by chance. */
    private static final int LEAST_COORDINATE_BITS = 200;

    private Strength() {}

    /** What is too small, if anything is, such as "a modulus of 512 bits". */
    static Optional<String> weakness(KeyData data) {
        if (data instanceof KeyData.Binary(var flags, var value)
                && flags.category().secret()) {
            return below("a key", 8 * value.length(), LEAST_SYMMETRIC_BITS);
        }
        if (data.find("p").orElse(null) instanceof KeyData.Point point) {
            return Optional.of("so small a curve")
                    .filter(_ -> point.x().max(point.y()).bitLength() < LEAST_COORDINATE_BITS);
        }
        return integer(data, "n", "a modulus", LEAST_MODULUS_BITS)
                .or(() -> integer(data, "p", "a modulus", LEAST_MODULUS_BITS))
                .or(() -> integer(data, "q", "a subgroup", LEAST_ORDER_BITS));
    }

    private static Optional<String> integer(KeyData data, String name, String what, int least) {
        return data.find(name).orElse(null) instanceof KeyData.Int number
                ? below(what, number.value().bitLength(), least)
                : Optional.empty();
    }

    private static Optional<String> below(String what, int bits, int least) {
        return bits < least ? Optional.of("%s of %d bits".formatted(what, bits)) : Optional.empty();
    }
}
