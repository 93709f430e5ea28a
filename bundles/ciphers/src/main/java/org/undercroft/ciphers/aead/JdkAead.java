package org.undercroft.ciphers.aead;

import java.security.GeneralSecurityException;
import java.security.InvalidAlgorithmParameterException;
import java.security.InvalidKeyException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.function.Function;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Aead;

/** AES-GCM and ChaCha20-Poly1305 from the JDK, which runs them on the processor's vector instructions. */
final class JdkAead implements Aead.Keyed {
    static final int LEAST_GCM_TAG = 12;

    private final String transformation;
    private final SecretKey key;
    private final Function<byte[], AlgorithmParameterSpec> parameters;
    private Cipher cipher;
    private byte[] scratch = new byte[0];

    private JdkAead(String transformation, SecretKey key, Function<byte[], AlgorithmParameterSpec> parameters) {
        this.transformation = transformation;
        this.key = key;
        this.parameters = parameters;
        cipher = create(transformation);
    }

    static JdkAead aesGcm(byte[] key, int tagSize) {
        return new JdkAead(
                "AES/GCM/NoPadding",
                new SecretKeySpec(key, "AES"),
                nonce -> new GCMParameterSpec(tagSize * Byte.SIZE, nonce));
    }

    static JdkAead chaCha20Poly1305(byte[] key) {
        return new JdkAead(
                "ChaCha20-Poly1305",
                new SecretKeySpec(key, "ChaCha20"),
                nonce -> new IvParameterSpec(Poly1305Aead.widen(nonce)));
    }

    @Override
    public void seal(byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        try {
            start(Cipher.ENCRYPT_MODE, nonce, associated);
            if (shared(in, out) && inOffset < outOffset) {
                // The JDK's GCM would allocate another array as long as the whole of this one.
                finishFromCopy(in, inOffset, length, out, outOffset);
            } else {
                cipher.doFinal(in, inOffset, length, out, outOffset);
            }
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean open(
            byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        try {
            start(Cipher.DECRYPT_MODE, nonce, associated);
            if (shared(in, out)) {
                // The JDK's GCM would make two passes, at a third of the speed.
                finishFromCopy(in, inOffset, length, out, outOffset);
            } else {
                cipher.doFinal(in, inOffset, length, out, outOffset);
            }
            return true;
        } catch (AEADBadTagException _) {
            return false;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private void start(int direction, byte[] nonce, byte[] associated) throws GeneralSecurityException {
        AlgorithmParameterSpec spec = parameters.apply(nonce);
        try {
            cipher.init(direction, key, spec);
        } catch (InvalidKeyException | InvalidAlgorithmParameterException _) {
            // A JDK cipher may refuse the nonce that it saw last, even if that was only to decrypt.
            cipher = create(transformation);
            cipher.init(direction, key, spec);
        }
        if (associated.length > 0) {
            cipher.updateAAD(associated);
        }
    }

    /** Works from a copy of the input, which costs less than what the JDK would do about one array in both roles. */
    private void finishFromCopy(byte[] in, int inOffset, int length, byte[] out, int outOffset)
            throws GeneralSecurityException {
        if (scratch.length < length) {
            scratch = new byte[length];
        }
        System.arraycopy(in, inOffset, scratch, 0, length);
        cipher.doFinal(scratch, 0, length, out, outOffset);
    }

    @SuppressWarnings("ReferenceEquality") // Whether they are one array is the question.
    private static boolean shared(byte[] in, byte[] out) {
        return in == out;
    }

    private static Cipher create(String transformation) {
        try {
            return Cipher.getInstance(transformation);
        } catch (GeneralSecurityException e) {
            throw new CroftException("this Java runtime lacks %s; use a full JDK 25".formatted(transformation), e);
        }
    }
}
