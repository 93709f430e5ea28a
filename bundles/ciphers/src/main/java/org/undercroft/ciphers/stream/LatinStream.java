package org.undercroft.ciphers.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.bouncycastle.crypto.engines.ChaChaEngine;
import org.bouncycastle.crypto.engines.Salsa20Engine;
import org.bouncycastle.util.Pack;
import org.undercroft.api.CroftException;
import org.undercroft.ciphers.base.Keystream;
import org.undercroft.ciphers.stream.LatinDance.Core;
import org.undercroft.ciphers.stream.LatinDance.Form;

/**
 * Drives Bouncy Castle's Salsa20 and ChaCha cores. Its own engines offer the IETF and extended forms only for some
 * cores, and only with twenty rounds.
 */
final class LatinStream extends Keystream {
    private static final int WORDS = 16;
    private static final int[] LONG_KEY_CONSTANT = words("expand 32-byte k".getBytes(US_ASCII));
    private static final int[] SHORT_KEY_CONSTANT = words("expand 16-byte k".getBytes(US_ASCII));

    /** Where a core keeps each thing among its sixteen words. */
    private static final class Layout {
        static final Layout SALSA =
                new Layout(new int[] {0, 5, 10, 15}, new int[] {1, 2, 3, 4, 11, 12, 13, 14}, 6, 8, 6);
        static final Layout CHACHA =
                new Layout(new int[] {0, 1, 2, 3}, new int[] {4, 5, 6, 7, 8, 9, 10, 11}, 12, 12, 14);

        final int[] constant;
        final int[] key;

        /** The start of the four words that the counter and the nonce, two words each, make up. */
        final int input;

        final int counter;
        final int nonce;

        Layout(int[] constant, int[] key, int input, int counter, int nonce) {
            this.constant = constant;
            this.key = key;
            this.input = input;
            this.counter = counter;
            this.nonce = nonce;
        }
    }

    private final LatinDance cipher;
    private final Layout layout;
    private final int[] key;
    private final int[] state = new int[WORDS];
    private final int[] mixed = new int[WORDS];
    private long blocksMade;

    LatinStream(LatinDance cipher, byte[] key) {
        super(cipher, WORDS * Integer.BYTES);
        this.cipher = cipher;
        this.key = words(key);
        layout = cipher.core() == Core.SALSA ? Layout.SALSA : Layout.CHACHA;
        restart(new byte[cipher.ivSize()]);
    }

    @Override
    protected void restart(byte[] iv) {
        load(key);
        if (cipher.form() == Form.EXTENDED) {
            deriveKey(iv);
        }
        state[layout.counter] = 0;
        state[layout.counter + 1] = cipher.form() == Form.IETF ? Pack.littleEndianToInt(iv, 0) : 0;
        Pack.littleEndianToInt(iv, iv.length - 8, state, layout.nonce, 2);
        blocksMade = 0;
    }

    @Override
    protected void next(byte[] block) {
        if (cipher.form() == Form.IETF && blocksMade++ >>> Integer.SIZE != 0) {
            throw new CroftException(cipher.name() + " gives only 256 GiB for one nonce; use a new one");
        }
        mix();
        Pack.intToLittleEndian(mixed, block, 0);
        if (++state[layout.counter] == 0) {
            state[layout.counter + 1]++;
        }
    }

    /** A short key is used twice. */
    private void load(int[] keyWords) {
        int[] constant = keyWords.length == layout.key.length ? LONG_KEY_CONSTANT : SHORT_KEY_CONSTANT;
        for (int i = 0; i < constant.length; i++) {
            state[layout.constant[i]] = constant[i];
        }
        for (int i = 0; i < layout.key.length; i++) {
            state[layout.key[i]] = keyWords[i % keyWords.length];
        }
    }

    /** HSalsa20 or HChaCha: the core without its final addition, read where the constant and the input went in. */
    private void deriveKey(byte[] iv) {
        Pack.littleEndianToInt(iv, 0, state, layout.input, 4);
        mix();
        int[] derived = new int[layout.key.length];
        for (int i = 0; i < derived.length; i++) {
            int at = i < 4 ? layout.constant[i] : layout.input + i - 4;
            derived[i] = mixed[at] - state[at];
        }
        load(derived);
        Arrays.fill(derived, 0);
    }

    private void mix() {
        switch (cipher.core()) {
            case SALSA -> Salsa20Engine.salsaCore(cipher.rounds(), state, mixed);
            case CHACHA -> ChaChaEngine.chachaCore(cipher.rounds(), state, mixed);
        }
    }

    private static int[] words(byte[] bytes) {
        return Pack.littleEndianToInt(bytes, 0, bytes.length / Integer.BYTES);
    }
}
