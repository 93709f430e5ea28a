package example;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;

/** SHA-256, applied twice. */
public final class DoubleSha256 implements Hash {
    @Override
    public String name() {
        return "sha256d";
    }

    @Override
    public int size() {
        return 32;
    }

    @Override
    public int blockSize() {
        return 64;
    }

    @Override
    public Digest start() {
        MessageDigest sha256 = sha256();
        return new Digest() {
            @Override
            public void update(byte[] data, int offset, int length) {
                sha256.update(data, offset, length);
            }

            @Override
            public byte[] finish() {
                return sha256.digest(sha256.digest());
            }
        };
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
