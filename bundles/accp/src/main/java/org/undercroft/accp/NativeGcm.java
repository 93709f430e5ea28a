package org.undercroft.accp;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.util.Arrays;
import java.util.Objects;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.crypto.Aead;

/**
 * One AES-GCM key, which moves to native code once it has proved busy. Whatever is unusual or mistaken is left to the
 * portable implementation, so the two cannot differ in what they accept.
 */
final class NativeGcm implements Aead.Keyed {
    /** A key that protects fewer messages would not repay the loading of the library. */
    static final int BUSY = 200;

    private static final int TAG_SIZE = 16;
    private static final int LONGEST_NONCE = 12;

    private final Aead.Keyed portable;
    private final SecretKeySpec key;
    private final Library library;
    private int messages;
    private int nonceSize;
    private @Nullable Cipher cipher;

    private NativeGcm(Aead.Keyed portable, byte[] key, Library library) {
        this.portable = portable;
        this.key = new SecretKeySpec(key, "AES");
        this.library = library;
    }

    static Aead.Keyed over(Aead portable, byte[] key, int tagSize, Library library) {
        Aead.Keyed keyed = portable.keyed(key, tagSize);
        boolean isAes = key.length == 16 || key.length == 24 || key.length == 32;
        return isAes && tagSize == TAG_SIZE ? new NativeGcm(keyed, key, library) : keyed;
    }

    @Override
    public void seal(byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        Cipher started = usual(nonce, associated, in, out) ? start(Cipher.ENCRYPT_MODE, nonce) : null;
        if (started == null) {
            portable.seal(nonce, associated, in, inOffset, length, out, outOffset);
        } else {
            finish(started, in, inOffset, length, out, outOffset, length + TAG_SIZE);
        }
    }

    @Override
    public boolean open(
            byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        Cipher started =
                length >= TAG_SIZE && usual(nonce, associated, in, out) ? start(Cipher.DECRYPT_MODE, nonce) : null;
        return started == null
                ? portable.open(nonce, associated, in, inOffset, length, out, outOffset)
                : finish(started, in, inOffset, length, out, outOffset, length - TAG_SIZE);
    }

    @SuppressWarnings("ReferenceEquality") // Whether they are one array is the question.
    private static boolean usual(byte[] nonce, byte[] associated, byte[] in, byte[] out) {
        return nonce.length > 0 && nonce.length <= LONGEST_NONCE && associated.length == 0 && in != out;
    }

    /** Null if the portable implementation is to do the work. */
    private @Nullable Cipher start(int direction, byte[] nonce) {
        if (messages < BUSY) {
            messages++;
            return null;
        }
        Provider provider = library.provider();
        if (provider == null) {
            return null;
        }
        try {
            // The provider gives wrong answers if one of its ciphers is used with nonces of two lengths.
            if (cipher == null || nonce.length != nonceSize) {
                cipher = Cipher.getInstance("AES/GCM/NoPadding", provider);
                nonceSize = nonce.length;
            }
            cipher.init(direction, key, new GCMParameterSpec(TAG_SIZE * Byte.SIZE, nonce));
            return cipher;
        } catch (GeneralSecurityException _) {
            // It refuses to encrypt with the nonce that it saw last, even if that was only to decrypt.
            return null;
        }
    }

    private static boolean finish(
            Cipher started, byte[] in, int inOffset, int length, byte[] out, int outOffset, int outLength) {
        Objects.checkFromIndexSize(inOffset, length, in.length);
        Objects.checkFromIndexSize(outOffset, outLength, out.length);
        try {
            started.doFinal(in, inOffset, length, out, outOffset);
            return true;
        } catch (AEADBadTagException _) {
            Arrays.fill(out, outOffset, outOffset + outLength, (byte) 0);
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
