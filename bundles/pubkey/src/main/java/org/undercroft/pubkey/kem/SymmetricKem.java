package org.undercroft.pubkey.kem;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.Numbers;

/** Sends a random salt, and hashes it after a key that both sides hold. */
public final class SymmetricKem implements Kem {
    @Override
    public String name() {
        return "symm";
    }

    @Override
    public Encapsulation encapsulate(Key recipient, Hash hash, SecureRandom random) {
        byte[] salt = Numbers.randomBits(8 * hash.size(), random);
        return new Encapsulation(salt, derive(recipient, hash, salt));
    }

    @Override
    public Optional<byte[]> decapsulate(Key recipient, Hash hash, byte[] publicValue) {
        return publicValue.length == hash.size() ? Optional.of(derive(recipient, hash, publicValue)) : Optional.empty();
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

    private static byte[] derive(Key key, Hash hash, byte[] salt) {
        byte[] shared = Components.symmetric(key);
        byte[] secret = hash.of(shared, salt);
        Arrays.fill(shared, (byte) 0);
        return secret;
    }
}
