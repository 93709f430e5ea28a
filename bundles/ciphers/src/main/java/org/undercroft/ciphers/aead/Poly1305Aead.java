package org.undercroft.ciphers.aead;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Suffix;
import org.undercroft.ciphers.stream.LatinDance;
import org.undercroft.ciphers.stream.LatinDance.Core;
import org.undercroft.ciphers.stream.LatinDance.Form;

/** {@code CIPHER-poly1305} and {@code CIPHER-naclbox}, for the Salsa20 and ChaCha family. */
public final class Poly1305Aead extends Suffix<Cipher, Aead> {
    static final int TAG_SIZE = 16;
    private static final int SHORT_NONCE = 8;
    private static final int IETF_NONCE = 12;

    enum Framing {
        /** The first block is spent on the one-time key. The tag covers associated data, ciphertext and lengths. */
        RFC_8439,
        /** The message starts right after the one-time key. The tag covers the ciphertext alone. */
        NACL
    }

    private final Framing framing;

    private Poly1305Aead(String name, Framing framing) {
        super(name, Cipher.class, Aead.class);
        this.framing = framing;
    }

    public static List<Poly1305Aead> all() {
        return List.of(new Poly1305Aead("poly1305", Framing.RFC_8439), new Poly1305Aead("naclbox", Framing.NACL));
    }

    /** Until the counter overflows, which one array cannot make it do, a short nonce is an IETF one led by zeros. */
    static byte[] widen(byte[] nonce) {
        if (nonce.length != SHORT_NONCE) {
            return nonce;
        }
        byte[] wide = new byte[IETF_NONCE];
        System.arraycopy(nonce, 0, wide, IETF_NONCE - SHORT_NONCE, SHORT_NONCE);
        return wide;
    }

    @Override
    public Optional<Aead> over(Cipher base) {
        return base instanceof LatinDance dance
                ? Optional.of(new Composed(nameOver(base), dance, framing))
                : Optional.empty();
    }

    private record Composed(String name, LatinDance base, Framing framing) implements Aead {
        @Override
        public boolean weak() {
            return base.weak();
        }

        @Override
        public Sizes keySizes() {
            return base.keySizes();
        }

        @Override
        public Sizes nonceSizes() {
            int recommended = framing == Framing.NACL ? SHORT_NONCE : IETF_NONCE;
            return base.form() == Form.ORIGINAL
                    ? new Sizes(recommended, SHORT_NONCE, IETF_NONCE, IETF_NONCE - SHORT_NONCE)
                    : Sizes.exactly(base.ivSize());
        }

        @Override
        public Sizes tagSizes() {
            return Sizes.exactly(TAG_SIZE);
        }

        @Override
        public int blockSize() {
            return 0;
        }

        @Override
        public boolean takesAssociatedData() {
            return framing == Framing.RFC_8439;
        }

        @Override
        public Keyed keyed(byte[] key, int tagSize) {
            LatinDance cipher = base.form() == Form.ORIGINAL ? base.in(Form.IETF) : base;
            boolean accelerated = framing == Framing.RFC_8439
                    && cipher.core() == Core.CHACHA
                    && cipher.rounds() == 20
                    && cipher.form() == Form.IETF
                    && key.length == 32;
            return new Checked(
                    this,
                    key,
                    tagSize,
                    () -> accelerated ? JdkAead.chaCha20Poly1305(key) : new Poly1305Box(cipher.keyed(key), framing));
        }
    }
}
