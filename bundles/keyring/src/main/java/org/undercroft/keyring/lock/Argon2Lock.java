package org.undercroft.keyring.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.undercroft.api.CroftException;
import org.undercroft.keyring.format.MalformedException;

/** The lock that this project writes: Argon2id and AES-256-GCM, behind a versioned header. */
final class Argon2Lock {
    private static final byte[] MAGIC = "croftlock".getBytes(UTF_8);
    private static final byte VERSION = 1;
    private static final int SALT_SIZE = 16;
    private static final int NONCE_SIZE = 12;
    private static final int TAG_SIZE = 16;
    private static final int HEADER_SIZE = MAGIC.length + 1 + 4 + 1 + 1 + SALT_SIZE + NONCE_SIZE;

    // The second recommendation of RFC 9106, section 4.
    private static final int MEMORY_KIB = 64 << 10;
    private static final byte PASSES = 3;
    private static final byte LANES = 4;

    private static final int MOST_MEMORY_KIB = 1 << 20;
    private static final int MOST_PASSES_OR_LANES = 16;

    private Argon2Lock() {}

    static boolean recognises(byte[] blob) {
        return blob.length > MAGIC.length && Arrays.equals(blob, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static byte[] seal(byte[] plain, char[] passphrase) {
        byte[] saltAndNonce = new byte[SALT_SIZE + NONCE_SIZE];
        new SecureRandom().nextBytes(saltAndNonce);
        ByteBuffer blob = ByteBuffer.allocate(HEADER_SIZE + plain.length + TAG_SIZE);
        blob.put(MAGIC).put(VERSION).putInt(MEMORY_KIB).put(PASSES).put(LANES).put(saltAndNonce);
        try {
            return blob.put(cipher(Cipher.ENCRYPT_MODE, blob.array(), passphrase)
                            .doFinal(plain))
                    .array();
        } catch (GeneralSecurityException | MalformedException e) {
            throw new CroftException("cannot lock the key: " + e.getMessage(), e);
        }
    }

    /** Empty if the passphrase is wrong or the blob was altered. */
    static Optional<byte[]> open(byte[] blob, char[] passphrase) throws MalformedException {
        if (blob[MAGIC.length] != VERSION) {
            throw new MalformedException(
                    "its lock is of version %d, which needs a later release".formatted(blob[MAGIC.length] & 0xff));
        }
        if (blob.length < HEADER_SIZE + TAG_SIZE) {
            throw new MalformedException("its lock is cut short");
        }
        try {
            return Optional.of(cipher(Cipher.DECRYPT_MODE, blob, passphrase)
                    .doFinal(blob, HEADER_SIZE, blob.length - HEADER_SIZE));
        } catch (AEADBadTagException _) {
            return Optional.empty();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has AES-GCM", e);
        }
    }

    private static Cipher cipher(int mode, byte[] blob, char[] passphrase)
            throws GeneralSecurityException, MalformedException {
        ByteBuffer header = ByteBuffer.wrap(blob).position(MAGIC.length + 1);
        byte[] key = stretch(passphrase, parameters(header));
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode,
                    new SecretKeySpec(key, "AES"),
                    new GCMParameterSpec(TAG_SIZE * 8, blob, header.position(), NONCE_SIZE));
            cipher.updateAAD(blob, 0, HEADER_SIZE);
            return cipher;
        } finally {
            Arrays.fill(key, (byte) 0);
        }
    }

    private static Argon2Parameters parameters(ByteBuffer header) throws MalformedException {
        int memory = header.getInt();
        int passes = header.get();
        int lanes = header.get();
        byte[] salt = new byte[SALT_SIZE];
        header.get(salt);
        if (Math.min(passes, lanes) < 1
                || Math.max(passes, lanes) > MOST_PASSES_OR_LANES
                || memory < 8 * lanes
                || memory > MOST_MEMORY_KIB) {
            throw new MalformedException("its lock asks for an amount of work outside the limits");
        }
        if (memory * 1280L > Runtime.getRuntime().maxMemory()) {
            throw new MalformedException(
                    "its lock needs %d MiB, which is more than Java may use".formatted(memory >> 10));
        }
        return new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(memory)
                .withIterations(passes)
                .withParallelism(lanes)
                .withSalt(salt)
                .build();
    }

    /** One at a time, so that a node that opens many keys at once does not run out of memory. */
    private static synchronized byte[] stretch(char[] passphrase, Argon2Parameters parameters) {
        // Keyboards differ in whether they send an accented letter as one character or two.
        CharBuffer typed = CharBuffer.wrap(passphrase);
        boolean ascii = typed.chars().allMatch(c -> c < 0x80);
        byte[] secret = Locks.utf8(ascii ? typed : CharBuffer.wrap(Normalizer.normalize(typed, Normalizer.Form.NFC)));
        byte[] key = new byte[32];
        Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
        argon2.init(parameters);
        argon2.generateBytes(secret, key);
        Arrays.fill(secret, (byte) 0);
        return key;
    }
}
