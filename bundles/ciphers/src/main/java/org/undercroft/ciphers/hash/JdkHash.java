package org.undercroft.ciphers.hash;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;

/** A hash from the JDK, which uses the processor's instructions for it where there are any. */
record JdkHash(String name, String jdkName, int size, int blockSize, boolean weak) implements Hash {
    @Override
    public Digest start() {
        try {
            return new Running(MessageDigest.getInstance(jdkName));
        } catch (NoSuchAlgorithmException e) {
            throw new CroftException("this Java runtime lacks %s; use a full JDK 25".formatted(jdkName), e);
        }
    }

    private record Running(MessageDigest digest) implements Digest {
        @Override
        public void update(byte[] data, int offset, int length) {
            digest.update(data, offset, length);
        }

        @Override
        public byte[] finish() {
            return digest.digest();
        }
    }
}
