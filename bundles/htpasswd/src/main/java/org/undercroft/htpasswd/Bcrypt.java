package org.undercroft.htpasswd;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;
import org.undercroft.api.CroftException;

/** A bcrypt hash, as {@code htpasswd -B} writes it. Only the first 72 bytes of a password count. */
record Bcrypt(String text) implements StoredHash {
    private static final Pattern FORM = Pattern.compile("\\$2[aby]\\$([0-9]{2})\\$[./A-Za-z0-9]{53}");
    private static final int LEAST_COST = 4;
    private static final int USUAL_COST = 10;
    private static final int MOST_COST = 17;
    private static final int LONGEST_PASSWORD = 72;

    static Bcrypt parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new CroftException("the bcrypt hash is malformed");
        }
        StoredHash.within("bcrypt's cost", form.group(1), LEAST_COST, MOST_COST);
        return new Bcrypt(text);
    }

    static Bcrypt of(byte[] password) {
        if (password.length > LONGEST_PASSWORD) {
            throw new CroftException(
                    "bcrypt ignores all but %d bytes of a password; leave out --bcrypt".formatted(LONGEST_PASSWORD));
        }
        return new Bcrypt(OpenBSDBCrypt.generate("2y", password, StoredHash.newSalt(), USUAL_COST));
    }

    @Override
    public String kind() {
        return "bcrypt";
    }

    @Override
    public String cost() {
        return Integer.valueOf(text.substring(4, 6)).toString();
    }

    @Override
    public boolean matches(byte[] password) {
        return OpenBSDBCrypt.checkPassword(text, password);
    }
}
