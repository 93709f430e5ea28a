package org.undercroft.pubkey.kem;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.pubkey.material.RsaPrivateKey;
import org.undercroft.pubkey.material.RsaPublicKey;

/** Shoup's RSA-KEM: sends a random residue raised to the public exponent, and hashes the residue. */
public final class RsaKem implements Kem {
    @Override
    public String name() {
        return "rsa";
    }

    @Override
    public Encapsulation encapsulate(Key recipient, Hash hash, SecureRandom random) {
        RsaPublicKey rsa = RsaPublicKey.of(recipient);
        byte[] residue = Numbers.toBytes(Numbers.random(BigInteger.ZERO, rsa.n(), random), rsa.width());
        byte[] sent = rsa.apply(residue);
        return new Encapsulation(sent, distil(hash, residue));
    }

    @Override
    public Optional<byte[]> decapsulate(Key recipient, Hash hash, byte[] publicValue) {
        RsaPrivateKey rsa = RsaPrivateKey.of(recipient);
        return rsa.publicKey().accepts(publicValue)
                ? Optional.of(distil(hash, rsa.apply(publicValue)))
                : Optional.empty();
    }

    @Override
    public boolean undersized(Key key) {
        return RsaPublicKey.of(key).undersized();
    }

    @Override
    public Optional<String> check(Key key) {
        return RsaPublicKey.check(key);
    }

    private static byte[] distil(Hash hash, byte[] residue) {
        byte[] secret = hash.of(residue);
        Arrays.fill(residue, (byte) 0);
        return secret;
    }
}
