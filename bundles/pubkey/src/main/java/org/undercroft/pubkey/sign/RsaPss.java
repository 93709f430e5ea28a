package org.undercroft.pubkey.sign;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.util.Bytes;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.pubkey.material.RsaPrivateKey;
import org.undercroft.pubkey.material.RsaPublicKey;

/** RSASSA-PSS of RFC 8017, with a salt as long as the hash. The attribute {@code mgf} names the mask generator. */
public record RsaPss(Algorithms algorithms) implements SignatureScheme {
    @Override
    public String name() {
        return "rsapss";
    }

    @Override
    public String defaultHash() {
        return "sha";
    }

    @Override
    public Signer signer(Key key, Hash hash, SecureRandom random) {
        RsaPrivateKey rsa = RsaPrivateKey.of(key);
        Padding padding = padding(key, rsa.publicKey(), hash);
        return Digesting.signer(
                hash.start(), digest -> rsa.apply(padding.encode(digest, Numbers.randomBits(8 * hash.size(), random))));
    }

    @Override
    public Verifier verifier(Key key, Hash hash) {
        RsaPublicKey rsa = RsaPublicKey.of(key);
        Padding padding = padding(key, rsa, hash);
        return Digesting.verifier(
                hash.start(),
                rsa.width(),
                (digest, signature) -> rsa.accepts(signature) && padding.matches(digest, rsa.apply(signature)));
    }

    @Override
    public boolean undersized(Key key) {
        return RsaPublicKey.of(key).undersized();
    }

    @Override
    public Optional<String> check(Key key) {
        return RsaPublicKey.check(key);
    }

    private Padding padding(Key key, RsaPublicKey rsa, Hash hash) {
        Cipher masks = algorithms.require(Cipher.class, key.attribute("mgf").orElse(hash.name() + "-mgf"));
        if (!masks.keySizes().allows(hash.size())) {
            throw Components.unsuitable(key, "%s cannot be seeded by %s".formatted(masks.name(), hash.name()));
        }
        Padding padding = new Padding(hash, masks, rsa.n().bitLength() - 1, rsa.width());
        if (padding.maskedSize() <= hash.size()) {
            throw Components.unsuitable(key, "its modulus is too small for " + hash.name());
        }
        return padding;
    }

    /** Blocks of {@code bits} bits in {@code width} bytes: a masked salt, a seed for the mask, and a trailer. */
    private record Padding(Hash hash, Cipher masks, int bits, int width) {
        private static final byte TRAILER = (byte) 0xbc;

        int maskedSize() {
            return Math.ceilDiv(bits, 8) - hash.size() - 1;
        }

        byte[] encode(byte[] digest, byte[] salt) {
            byte[] seed = hash.of(new byte[8], digest, salt);
            byte[] masked = masks.keyed(seed).stream(maskedSize());
            int saltStart = masked.length - salt.length;
            masked[saltStart - 1] ^= 1;
            Bytes.xorTo(salt.length, salt, 0, masked, saltStart);
            masked[0] &= (byte) (0xff >>> Math.floorMod(-bits, 8));
            return ByteBuffer.allocate(width)
                    .position(width - Math.ceilDiv(bits, 8))
                    .put(masked)
                    .put(seed)
                    .put(TRAILER)
                    .array();
        }

        /** Recovers the salt and encodes afresh, so that no byte of the block escapes comparison. */
        boolean matches(byte[] digest, byte[] block) {
            int size = hash.size();
            int seedStart = width - 1 - size;
            byte[] mask = masks.keyed(Arrays.copyOfRange(block, seedStart, width - 1)).stream(maskedSize());
            byte[] salt = Arrays.copyOfRange(block, seedStart - size, seedStart);
            Bytes.xorTo(size, mask, mask.length - size, salt, 0);
            return MessageDigest.isEqual(block, encode(digest, salt));
        }
    }
}
