package org.undercroft.ciphers.aead;

import static org.undercroft.ciphers.aead.Poly1305Aead.TAG_SIZE;

import java.security.MessageDigest;
import java.util.Arrays;
import org.bouncycastle.crypto.macs.Poly1305;
import org.bouncycastle.crypto.params.KeyParameter;
import org.undercroft.api.bits.Word;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.ciphers.aead.Poly1305Aead.Framing;

/** Encrypts with a stream cipher, and authenticates with Poly1305 under a key from the start of the same stream. */
final class Poly1305Box implements Aead.Keyed {
    private static final int ONE_TIME_KEY = 32;
    private static final byte[] ZEROS = new byte[64];

    private final Cipher.Keyed stream;
    private final Framing framing;
    private final Poly1305 mac = new Poly1305();
    private final byte[] head = new byte[ZEROS.length];

    Poly1305Box(Cipher.Keyed stream, Framing framing) {
        this.stream = stream;
        this.framing = framing;
    }

    @Override
    public void seal(byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        start(nonce);
        stream.encrypt(in, inOffset, length, out, outOffset);
        authenticate(associated, out, outOffset, length);
        mac.doFinal(out, outOffset + length);
    }

    @Override
    public boolean open(
            byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        int body = length - TAG_SIZE;
        start(nonce);
        authenticate(associated, in, inOffset, body);
        byte[] expected = new byte[TAG_SIZE];
        mac.doFinal(expected, 0);
        if (!MessageDigest.isEqual(expected, Arrays.copyOfRange(in, inOffset + body, inOffset + length))) {
            return false;
        }
        stream.decrypt(in, inOffset, body, out, outOffset);
        return true;
    }

    private void start(byte[] nonce) {
        stream.setIv(Poly1305Aead.widen(nonce));
        stream.encrypt(ZEROS, 0, framing == Framing.NACL ? ONE_TIME_KEY : head.length, head, 0);
        KeyParameter oneTimeKey = new KeyParameter(head, 0, ONE_TIME_KEY);
        mac.init(oneTimeKey);
        Arrays.fill(oneTimeKey.getKey(), (byte) 0);
        Arrays.fill(head, (byte) 0);
    }

    private void authenticate(byte[] associated, byte[] ciphertext, int offset, int length) {
        if (framing == Framing.NACL) {
            mac.update(ciphertext, offset, length);
            return;
        }
        updatePadded(associated, 0, associated.length);
        updatePadded(ciphertext, offset, length);
        mac.update(Word.U64.toLittle(associated.length), 0, Long.BYTES);
        mac.update(Word.U64.toLittle(length), 0, Long.BYTES);
    }

    private void updatePadded(byte[] data, int offset, int length) {
        mac.update(data, offset, length);
        mac.update(ZEROS, 0, Math.floorMod(-length, TAG_SIZE));
    }
}
