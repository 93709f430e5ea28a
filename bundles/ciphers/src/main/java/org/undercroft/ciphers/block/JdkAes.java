package org.undercroft.ciphers.block;

import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.BlockCipher;

/** Single blocks of AES, from the JDK. */
final class JdkAes implements BlockCipher.Keyed {
    private static final int BLOCK_SIZE = 16;

    private final Cipher encryptor;
    private final Cipher decryptor;

    /** The JDK allocates a copy of any input that shares an array with the output; this one is used again. */
    private final byte[] input = new byte[BLOCK_SIZE];

    JdkAes(byte[] key) {
        encryptor = start(Cipher.ENCRYPT_MODE, key);
        decryptor = start(Cipher.DECRYPT_MODE, key);
    }

    @SuppressWarnings("InsecureCryptoUsage") // ECB is how the JDK offers the bare block cipher.
    private static Cipher start(int direction, byte[] key) {
        try {
            Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
            cipher.init(direction, new SecretKeySpec(key, "AES"));
            return cipher;
        } catch (GeneralSecurityException e) {
            throw new CroftException("this Java runtime refuses AES; use a full JDK 25", e);
        }
    }

    @Override
    public void encrypt(byte[] in, int inOffset, byte[] out, int outOffset) {
        transform(encryptor, in, inOffset, out, outOffset);
    }

    @Override
    public void decrypt(byte[] in, int inOffset, byte[] out, int outOffset) {
        transform(decryptor, in, inOffset, out, outOffset);
    }

    private void transform(Cipher cipher, byte[] in, int inOffset, byte[] out, int outOffset) {
        System.arraycopy(in, inOffset, input, 0, BLOCK_SIZE);
        try {
            cipher.update(input, 0, BLOCK_SIZE, out, outOffset);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("no room for a block", e);
        }
    }
}
