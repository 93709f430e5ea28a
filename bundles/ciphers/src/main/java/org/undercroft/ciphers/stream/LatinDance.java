package org.undercroft.ciphers.stream;

import java.util.ArrayList;
import java.util.List;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Lengths;

/** A cipher of the Salsa20 and ChaCha family. */
public record LatinDance(String name, Core core, int rounds, Form form) implements Cipher {
    private static final Sizes KEY_SIZES = new Sizes(32, 16, 32, 16);

    /** The function that mixes a block. */
    public enum Core {
        SALSA,
        CHACHA
    }

    /** How the nonce is used. */
    public enum Form {
        /** Beside a counter of 64 bits. */
        ORIGINAL(8),
        /** Its first word takes the place of the counter's upper half. */
        IETF(12),
        /** Its first 16 bytes derive a key, with which the rest is used as in the original. */
        EXTENDED(24);

        private final int nonceSize;

        Form(int nonceSize) {
            this.nonceSize = nonceSize;
        }
    }

    public static List<LatinDance> all() {
        List<LatinDance> all = new ArrayList<>();
        addForms(all, "salsa20", Core.SALSA, 20);
        addForms(all, "salsa20/12", Core.SALSA, 12);
        addForms(all, "salsa20/8", Core.SALSA, 8);
        addForms(all, "chacha20", Core.CHACHA, 20);
        addForms(all, "chacha12", Core.CHACHA, 12);
        addForms(all, "chacha8", Core.CHACHA, 8);
        return all;
    }

    private static void addForms(List<LatinDance> all, String name, Core core, int rounds) {
        // An operator would link a call site for each, which start-up would feel.
        all.add(new LatinDance(name, core, rounds, Form.ORIGINAL));
        all.add(new LatinDance(name.concat("-ietf"), core, rounds, Form.IETF));
        all.add(new LatinDance("x".concat(name), core, rounds, Form.EXTENDED));
    }

    /** The same core and rounds, with another use of the nonce. */
    public LatinDance in(Form other) {
        return new LatinDance(name, core, rounds, other);
    }

    /** Published attacks reach seven rounds of ChaCha and eight of Salsa20. */
    @Override
    public boolean weak() {
        return rounds <= 8;
    }

    @Override
    public Sizes keySizes() {
        return KEY_SIZES;
    }

    @Override
    public int ivSize() {
        return form.nonceSize;
    }

    @Override
    public Keyed keyed(byte[] key) {
        Lengths.checkKey(this, KEY_SIZES, key);
        return new LatinStream(this, key);
    }
}
