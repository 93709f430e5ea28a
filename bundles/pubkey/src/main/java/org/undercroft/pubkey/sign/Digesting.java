package org.undercroft.pubkey.sign;

import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.pubkey.SignatureScheme;

/** Signers and verifiers that keep only a running digest, so that a message of any length takes constant memory. */
final class Digesting {
    private Digesting() {}

    static SignatureScheme.Signer signer(Digest digest, UnaryOperator<byte[]> signDigest) {
        return new SignatureScheme.Signer() {
            @Override
            public void update(byte[] data, int offset, int length) {
                digest.update(data, offset, length);
            }

            @Override
            public byte[] sign() {
                return signDigest.apply(digest.finish());
            }
        };
    }

    /** {@code verifyDigest} is given the digest, and a signature of the right size. */
    static SignatureScheme.Verifier verifier(
            Digest digest, int signatureSize, BiPredicate<byte[], byte[]> verifyDigest) {
        return new SignatureScheme.Verifier() {
            @Override
            public void update(byte[] data, int offset, int length) {
                digest.update(data, offset, length);
            }

            @Override
            public boolean verify(byte[] signature) {
                return signature.length == signatureSize && verifyDigest.test(digest.finish(), signature);
            }
        };
    }
}
