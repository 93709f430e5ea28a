package org.undercroft.pubkey.sign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.pubkey.group.EdwardsCurve;
import org.undercroft.pubkey.material.Components;

/**
 * RFC 8032's prehash mode, with the attribute {@code perso} as its context. A digest shorter than the standard's is
 * extended with zeros.
 */
public record EdDsa(EdwardsCurve curve) implements SignatureScheme {
    private static final int LONGEST_CONTEXT = 255;

    @Override
    public String name() {
        return curve.name();
    }

    @Override
    public String defaultHash() {
        return curve.prehashName();
    }

    @Override
    public Signer signer(Key key, Hash hash, SecureRandom random) {
        byte[] context = context(key);
        Digest running = start(key, hash);
        // Refuse an unusable key before the message is read, but hold no copy of the secret meanwhile.
        Arrays.fill(curve.privateKey(key), (byte) 0);
        return Digesting.signer(running, digest -> {
            byte[] privateKey = curve.privateKey(key);
            byte[] signature = curve.sign(privateKey, context, prehash(digest));
            Arrays.fill(privateKey, (byte) 0);
            return signature;
        });
    }

    @Override
    public Verifier verifier(Key key, Hash hash) {
        byte[] context = context(key);
        byte[] publicKey = curve.publicKey(key);
        return Digesting.verifier(
                start(key, hash),
                2 * curve.keySize(),
                (digest, signature) -> curve.verify(publicKey, context, prehash(digest), signature));
    }

    @Override
    public Optional<String> check(Key key) {
        return curve.mismatch(key);
    }

    private static Digest start(Key key, Hash hash) {
        if (hash.size() > EdwardsCurve.PREHASH_SIZE) {
            throw Components.unsuitable(key, "its hash, %s, is longer than 512 bits".formatted(hash.name()));
        }
        return hash.start();
    }

    private static byte[] prehash(byte[] digest) {
        return Arrays.copyOf(digest, EdwardsCurve.PREHASH_SIZE);
    }

    private static byte[] context(Key key) {
        byte[] context = key.attribute("perso").orElse("").getBytes(UTF_8);
        if (context.length > LONGEST_CONTEXT) {
            throw Components.unsuitable(key, "its attribute 'perso' is longer than " + LONGEST_CONTEXT + " bytes");
        }
        return context;
    }
}
