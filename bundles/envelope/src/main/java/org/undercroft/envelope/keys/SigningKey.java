package org.undercroft.envelope.keys;

import java.security.SecureRandom;
import java.util.List;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.SignatureScheme;

/** A key with the signature scheme and hash that it names. */
public record SigningKey(Key key, SignatureScheme scheme, Hash hash) {
    public static SigningKey of(Key key, Algorithms algorithms) {
        String[] fields = Purpose.SIGNING.specification(key).split("/", 2);
        SignatureScheme scheme = algorithms.require(SignatureScheme.class, fields[0]);
        String hash = key.attribute("hash")
                .orElse(fields.length > 1 && !fields[1].isEmpty() ? fields[1] : scheme.defaultHash());
        return new SigningKey(key, scheme, algorithms.require(Hash.class, hash));
    }

    /** Fails if the scheme finds fault with the key. */
    public void check() {
        KeyChecks.requireSound(key, scheme.check(key));
    }

    public List<Algorithm> algorithms() {
        return List.of(scheme, hash);
    }

    public SignatureScheme.Signer signer(SecureRandom random) {
        return scheme.signer(key, hash, random);
    }

    public SignatureScheme.Verifier verifier() {
        return scheme.verifier(key, hash);
    }
}
