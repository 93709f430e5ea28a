package org.undercroft.keyring.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.command.Passphrases;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Category;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyException;
import org.undercroft.keyring.format.BinaryForm;
import org.undercroft.keyring.format.MalformedException;

/** Locks key components with Argon2id, and opens both those locks and Catacomb's. */
public final class Locks {
    private static final int MOST_LOCKS = 32;

    private final Algorithms algorithms;

    public Locks(Algorithms algorithms) {
        this.algorithms = algorithms;
    }

    public KeyData.Locked lock(KeyData data, char[] passphrase) {
        byte[] plain = BinaryForm.encode(data);
        try {
            return new KeyData.Locked(
                    new KeyData.Flags(Category.SYMMETRIC, false),
                    new KeyData.Bytes(Argon2Lock.seal(plain, passphrase)));
        } finally {
            Arrays.fill(plain, (byte) 0);
        }
    }

    public Optional<KeyData> unlock(KeyData.Locked locked, char[] passphrase) {
        byte[] blob = locked.blob().copy();
        Optional<byte[]> plain = Optional.empty();
        try {
            plain = Argon2Lock.recognises(blob)
                    ? Argon2Lock.open(blob, passphrase)
                    : CatacombLock.open(blob, passphrase, algorithms);
            return plain.isEmpty() ? Optional.empty() : Optional.of(BinaryForm.decode(plain.get()));
        } catch (MalformedException e) {
            throw new KeyException(KeyException.Reason.UNSUITABLE, "cannot open the locked key: " + e.getMessage());
        } finally {
            plain.ifPresent(bytes -> Arrays.fill(bytes, (byte) 0));
        }
    }

    public Key unlock(Key key, Passphrases passphrases) throws IOException {
        Opening opening = new Opening(key, passphrases);
        try {
            return key.withData(opening.open(key.data(), key.name()));
        } finally {
            opening.forget();
        }
    }

    /** A passphrase in UTF-8, made without a string so that it can be wiped. */
    static byte[] utf8(CharBuffer passphrase) {
        ByteBuffer encoded = ByteBuffer.allocate(3 * passphrase.length());
        if (UTF_8.newEncoder().encode(passphrase, encoded, true).isError()) {
            throw new CroftException("the passphrase is not valid text");
        }
        byte[] bytes = Arrays.copyOf(encoded.array(), encoded.position());
        Arrays.fill(encoded.array(), (byte) 0);
        return bytes;
    }

    /** Opens every lock in one key, asking again only for a lock that the previous passphrase does not fit. */
    private final class Opening {
        private final Key key;
        private final Passphrases passphrases;
        private char[] passphrase = new char[0];
        private int opened;

        Opening(Key key, Passphrases passphrases) {
            this.key = key;
            this.passphrases = passphrases;
        }

        KeyData open(KeyData data, String path) throws IOException {
            if (data instanceof KeyData.Locked locked) {
                return open(inside(locked, path), path);
            }
            if (data instanceof KeyData.Struct(var members)) {
                Map<String, KeyData> open = new LinkedHashMap<>();
                for (var member : members.entrySet()) {
                    open.put(member.getKey(), open(member.getValue(), path + "." + member.getKey()));
                }
                return new KeyData.Struct(open);
            }
            return data;
        }

        private KeyData inside(KeyData.Locked locked, String path) throws IOException {
            if (++opened > MOST_LOCKS) {
                throw new KeyException(
                        KeyException.Reason.UNSUITABLE,
                        "key '%s' has more than %d locks".formatted(key.name(), MOST_LOCKS));
            }
            Optional<KeyData> inside = opened == 1 ? Optional.empty() : unlock(locked, passphrase);
            if (inside.isPresent()) {
                return inside.get();
            }
            String what = "key '" + (opened == 1 ? key.name() : path) + "'";
            forget();
            passphrase = passphrases.existing(what);
            return unlock(locked, passphrase)
                    .orElseThrow(() ->
                            new KeyException(KeyException.Reason.WRONG_PASSPHRASE, "wrong passphrase for " + what));
        }

        void forget() {
            Arrays.fill(passphrase, '\0');
        }
    }
}
