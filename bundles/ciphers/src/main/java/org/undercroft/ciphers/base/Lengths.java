package org.undercroft.ciphers.base;

import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Sizes;

/** Refuses keys, nonces and tags of the wrong length, in the same words for every algorithm. */
public final class Lengths {
    private Lengths() {}

    public static void checkKey(Algorithm algorithm, Sizes allowed, byte[] key) {
        check(algorithm, "a key", allowed, key.length);
    }

    public static void checkIv(Cipher cipher, byte[] iv) {
        if (iv.length != cipher.ivSize()) {
            throw refusal(cipher, "an IV", Sizes.exactly(cipher.ivSize()), iv.length);
        }
    }

    public static void check(Algorithm algorithm, String what, Sizes allowed, int length) {
        if (!allowed.allows(length)) {
            throw refusal(algorithm, what, allowed, length);
        }
    }

    private static CroftException refusal(Algorithm algorithm, String what, Sizes allowed, int length) {
        return new CroftException(
                "%s needs %s of %s, not %s".formatted(algorithm.name(), what, describe(allowed), length));
    }

    private static String describe(Sizes sizes) {
        if (sizes.least() == sizes.most()) {
            return sizes.least() + " bytes";
        }
        if (sizes.least() + sizes.step() == sizes.most()) {
            return sizes.least() + " or " + sizes.most() + " bytes";
        }
        return sizes.least() + " to " + sizes.most() + " bytes"
                + (sizes.step() > 1 ? " in steps of " + sizes.step() : "");
    }
}
