package org.undercroft.pubkey.sign;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.SignatureScheme;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.RsaPrivateKey;
import org.undercroft.pubkey.material.RsaPublicKey;

/** RSASSA-PKCS1-v1_5 with a bare digest where the standard has a DigestInfo. */
public final class RsaPkcs1 implements SignatureScheme {
    /** Two leading bytes, eight of padding, and a separator. */
    private static final int OVERHEAD = 11;

    @Override
    public String name() {
        return "rsapkcs1";
    }

    @Override
    public String defaultHash() {
        return "sha";
    }

    @Override
    public Signer signer(Key key, Hash hash, SecureRandom random) {
        RsaPrivateKey rsa = RsaPrivateKey.of(key);
        int width = rsa.publicKey().width();
        return Digesting.signer(start(key, hash, width), digest -> rsa.apply(pad(digest, width)));
    }

    @Override
    public Verifier verifier(Key key, Hash hash) {
        RsaPublicKey rsa = RsaPublicKey.of(key);
        return Digesting.verifier(
                start(key, hash, rsa.width()),
                rsa.width(),
                (digest, signature) -> rsa.accepts(signature)
                        && MessageDigest.isEqual(rsa.apply(signature), pad(digest, rsa.width())));
    }

    @Override
    public boolean undersized(Key key) {
        return RsaPublicKey.of(key).undersized();
    }

    @Override
    public Optional<String> check(Key key) {
        return RsaPublicKey.check(key);
    }

    private static Digest start(Key key, Hash hash, int width) {
        if (width < hash.size() + OVERHEAD) {
            throw Components.unsuitable(key, "its modulus is too small for " + hash.name());
        }
        return hash.start();
    }

    private static byte[] pad(byte[] digest, int width) {
        byte[] block = new byte[width];
        int start = width - digest.length;
        block[1] = 1;
        Arrays.fill(block, 2, start - 1, (byte) 0xff);
        System.arraycopy(digest, 0, block, start, digest.length);
        return block;
    }
}
