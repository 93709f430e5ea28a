package org.undercroft.pubkey.sign;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.pubkey.material.Components;

/** A MAC in place of a signature: whoever can verify can also sign. The attribute {@code mac} names it. */
public record MacSignature(Algorithms algorithms) implements SignatureScheme {
    @Override
    public String name() {
        return "mac";
    }

    @Override
    public String defaultHash() {
        return "sha";
    }

    @Override
    public Signer signer(Key key, Hash hash, SecureRandom random) {
        return Digesting.signer(keyed(mac(key, hash), key), UnaryOperator.identity());
    }

    @Override
    public Verifier verifier(Key key, Hash hash) {
        Mac mac = mac(key, hash);
        return Digesting.verifier(keyed(mac, key), mac.tagSize(), MessageDigest::isEqual);
    }

    @Override
    public boolean undersized(Key key) {
        return Components.isShortSymmetric(key);
    }

    @Override
    public Optional<String> check(Key key) {
        Arrays.fill(Components.symmetric(key), (byte) 0);
        return Optional.empty();
    }

    private Mac mac(Key key, Hash hash) {
        return algorithms.require(Mac.class, key.attribute("mac").orElse(hash.name() + "-hmac"));
    }

    private static Digest keyed(Mac mac, Key key) {
        byte[] secret = Components.symmetric(key);
        try {
            if (!mac.keySizes().allows(secret.length)) {
                throw Components.unsuitable(key, "%s takes no key of %d bits".formatted(mac.name(), 8 * secret.length));
            }
            return mac.keyed(secret);
        } finally {
            Arrays.fill(secret, (byte) 0);
        }
    }
}
