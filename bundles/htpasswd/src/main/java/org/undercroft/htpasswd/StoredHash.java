package org.undercroft.htpasswd;

import java.security.SecureRandom;
import org.undercroft.api.CroftException;
import org.undercroft.support.auth.PasswordChecks;

/** A password's hash, of a kind that is slow enough and at a cost that is bearable. */
sealed interface StoredHash extends PasswordChecks.Hashed permits Bcrypt, Argon2 {
    String kind();

    String cost();

    /** Throws a {@link CroftException}, which quotes none of {@code text}, if it is no such hash. */
    static StoredHash parse(String text) {
        if (text.startsWith("$2")) {
            return Bcrypt.parse(text);
        } else if (text.startsWith("$argon2")) {
            return Argon2.parse(text);
        }
        throw new CroftException("the hash is neither bcrypt nor Argon2");
    }

    static int within(String what, String digits, int least, int most) {
        int value = Integer.parseInt(digits);
        if (value < least || value > most) {
            throw new CroftException("%s is %d, and must be from %d to %d".formatted(what, value, least, most));
        }
        return value;
    }

    static byte[] newSalt() {
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        return salt;
    }
}
