package org.undercroft.keyring.lock;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Mac;
import org.undercroft.keyring.format.MalformedException;

/** The lock that Catacomb writes: salt, HMAC tag, and Blowfish ciphertext. It is too quick to guess at to write. */
final class CatacombLock {
    /** Of the salt, the tag and each key. */
    private static final int SIZE = 20;

    private CatacombLock() {}

    /** Empty if the passphrase is wrong or the blob was altered. */
    static Optional<byte[]> open(byte[] blob, char[] passphrase, Algorithms algorithms) throws MalformedException {
        if (blob.length < 2 * SIZE) {
            throw new MalformedException("its lock is cut short");
        }
        Cipher mgf = algorithms.require(Cipher.class, "rmd160-mgf");
        Cipher cipher = algorithms.require(Cipher.class, "blowfish-cbc");
        Mac mac = algorithms.require(Mac.class, "rmd160-hmac");

        byte[] secret = Locks.utf8(CharBuffer.wrap(passphrase));
        byte[] seed = ByteBuffer.allocate(SIZE + secret.length)
                .put(blob, 0, SIZE)
                .put(secret)
                .array();
        Cipher.Keyed keys = mgf.keyed(seed);
        byte[] cipherKey = keys.stream(SIZE);
        byte[] macKey = keys.stream(SIZE);
        try {
            byte[] text = Arrays.copyOfRange(blob, 2 * SIZE, blob.length);
            Digest tag = mac.keyed(macKey);
            tag.update(text);
            if (!MessageDigest.isEqual(tag.finish(), Arrays.copyOfRange(blob, SIZE, 2 * SIZE))) {
                return Optional.empty();
            }
            cipher.keyed(cipherKey).decrypt(text, 0, text.length, text, 0);
            return Optional.of(text);
        } finally {
            for (byte[] used : List.of(secret, seed, cipherKey, macKey)) {
                Arrays.fill(used, (byte) 0);
            }
        }
    }
}
