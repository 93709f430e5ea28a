package org.undercroft.catcrypt.bulk;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Mac;

/** The values of a key's {@code bulk} attribute. */
public enum Transform {
    GENCOMP("blowfish-cbc") {
        @Override
        public Bulk over(String cipher, String mac, Algorithms algorithms) {
            if (algorithms.find(Cipher.class, cipher).isEmpty()
                    && algorithms.find(Aead.class, cipher).isPresent()) {
                throw new CroftException(
                        "'%s' is an AEAD scheme, so the key needs the attribute bulk=aead".formatted(cipher));
            }
            return new GenericComposition(algorithms.require(Cipher.class, cipher), algorithms.require(Mac.class, mac));
        }
    },
    NACLBOX("salsa20") {
        @Override
        public Bulk over(String cipher, String mac, Algorithms algorithms) {
            return new AeadBulk(algorithms.require(Aead.class, cipher + "-naclbox"));
        }
    },
    AEAD("chacha20-poly1305") {
        @Override
        public Bulk over(String cipher, String mac, Algorithms algorithms) {
            return new AeadBulk(algorithms.require(Aead.class, cipher));
        }
    };

    private final String defaultCipher;

    Transform(String defaultCipher) {
        this.defaultCipher = defaultCipher;
    }

    /** {@code mac} is for a transform whose cipher does not authenticate. */
    public abstract Bulk over(String cipher, String mac, Algorithms algorithms);

    public String defaultCipher() {
        return defaultCipher;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static List<String> words() {
        return Stream.of(values()).map(Transform::word).toList();
    }

    public static Optional<Transform> named(String word) {
        for (Transform transform : values()) {
            if (transform.word().equals(word)) {
                return Optional.of(transform);
            }
        }
        return Optional.empty();
    }
}
