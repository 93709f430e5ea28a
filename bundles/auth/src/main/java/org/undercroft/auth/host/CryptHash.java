package org.undercroft.auth.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.security.MessageDigest;
import org.undercroft.support.NativeFunction;
import org.undercroft.support.auth.PasswordChecks;

/** A password's hash in any form that the host's {@code crypt(3)} knows. */
public record CryptHash(String text) implements PasswordChecks.Hashed {
    private static final String LIBRARY = "libcrypt.so.1";

    /** Enough for {@code struct crypt_data} in both glibc and libxcrypt. */
    private static final int SCRATCH_SIZE = 132 * 1024;

    public static void requireLibrary() throws IOException {
        Libraries.require(LIBRARY);
    }

    @Override
    public boolean matches(byte[] password) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            NativeFunction crypt = new NativeFunction(Libraries.load(LIBRARY, arena), "crypt_r");
            MemorySegment phrase = Libraries.terminated(password, arena);
            MemorySegment scratch = arena.allocate(SCRATCH_SIZE, 16);
            try {
                // A failure gives null, or a word that differs from the setting.
                long result = crypt.unchecked(
                        phrase.address(), arena.allocateFrom(text).address(), scratch.address());
                return result != 0
                        && MessageDigest.isEqual(Libraries.text(result).getBytes(UTF_8), text.getBytes(UTF_8));
            } finally {
                phrase.fill((byte) 0);
                scratch.fill((byte) 0);
            }
        }
    }

    @Override
    public String toString() {
        return "a password's hash";
    }
}
