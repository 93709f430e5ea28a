package org.undercroft.catcrypt;

import java.util.ArrayList;
import java.util.List;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.catcrypt.bulk.Bulk;
import org.undercroft.catcrypt.bulk.Transform;
import org.undercroft.envelope.keys.KeyChecks;
import org.undercroft.envelope.keys.Purpose;

/** A key-encapsulation key with the algorithms that it names. */
record Recipient(Key key, Kem kem, Hash hash, Cipher kdf, Bulk bulk) {
    private static final String DEFAULT_HASH = "rmd160";

    /** Each choice comes from its attribute, or else from the kemalgspec, or else is the default. */
    static Recipient of(Key key, Algorithms algorithms) {
        KemSpec spec = KemSpec.parse(Purpose.ENCRYPTION.specification(key));
        Kem kem = algorithms.require(Kem.class, spec.kem());
        String hashName = key.attribute("hash").orElse(spec.hash().orElse(DEFAULT_HASH));
        Hash hash = algorithms.require(Hash.class, hashName);

        Cipher kdf = algorithms.require(Cipher.class, key.attribute("kdf").orElse(hashName + "-mgf"));
        if (!kdf.keySizes().allows(hash.size())) {
            throw unsuitable(key, "its kdf '%s' cannot be keyed by a '%s' hash".formatted(kdf.name(), hashName));
        }

        String bulkName = key.attribute("bulk").orElse(Transform.GENCOMP.word());
        Transform transform = Transform.named(bulkName)
                .orElseThrow(() -> unsuitable(
                        key, "its bulk transform '%s' is none of %s".formatted(bulkName, Transform.words())));
        Bulk bulk = transform.over(
                key.attribute("cipher").orElse(spec.cipher().orElse(transform.defaultCipher())),
                key.attribute("mac").orElse(hashName + "-hmac"),
                algorithms);
        if (bulk.overhead() > Bulk.MOST_OVERHEAD) {
            throw unsuitable(key, "its IV and tag exceed %d bytes".formatted(Bulk.MOST_OVERHEAD));
        }
        return new Recipient(key, kem, hash, kdf, bulk);
    }

    /** Fails if the KEM finds fault with the key. */
    void check() {
        KeyChecks.requireSound(key, kem.check(key));
    }

    List<Algorithm> algorithms() {
        List<Algorithm> all = new ArrayList<>(List.of(kem, hash, kdf));
        all.addAll(bulk.algorithms());
        return all;
    }

    private static KeyException unsuitable(Key key, String why) {
        return new KeyException(
                KeyException.Reason.UNSUITABLE,
                "key '%s' cannot be used: %s; change it with: key setattr".formatted(key.name(), why));
    }
}
