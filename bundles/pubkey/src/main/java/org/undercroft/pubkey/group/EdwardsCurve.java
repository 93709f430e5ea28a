package org.undercroft.pubkey.group;

import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.math.ec.rfc8032.Ed448;
import org.undercroft.pubkey.material.ByteKeys;

/** The two curves of RFC 8032, in prehash mode. */
public sealed interface EdwardsCurve extends ByteKeys {
    /** Of a prehash, in bytes. */
    int PREHASH_SIZE = 64;

    /** The hash that RFC 8032 prescribes. */
    String prehashName();

    byte[] sign(byte[] privateKey, byte[] context, byte[] prehash);

    /** The signature must be twice as long as a key. */
    boolean verify(byte[] publicKey, byte[] context, byte[] prehash, byte[] signature);

    /** Ed25519ph. */
    record Edwards25519() implements EdwardsCurve {
        @Override
        public String name() {
            return "ed25519";
        }

        @Override
        public String prehashName() {
            return "sha512";
        }

        @Override
        public int keySize() {
            return Ed25519.PUBLIC_KEY_SIZE;
        }

        @Override
        public byte[] derivePublic(byte[] privateKey) {
            byte[] publicKey = new byte[keySize()];
            Ed25519.generatePublicKey(privateKey, 0, publicKey, 0);
            return publicKey;
        }

        @Override
        public boolean isValid(byte[] publicKey) {
            return publicKey.length == keySize() && Ed25519.validatePublicKeyFull(publicKey, 0);
        }

        @Override
        public byte[] sign(byte[] privateKey, byte[] context, byte[] prehash) {
            byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
            Ed25519.signPrehash(privateKey, 0, context, prehash, 0, signature, 0);
            return signature;
        }

        @Override
        public boolean verify(byte[] publicKey, byte[] context, byte[] prehash, byte[] signature) {
            return Ed25519.verifyPrehash(signature, 0, publicKey, 0, context, prehash, 0);
        }
    }

    /** Ed448ph. */
    record Edwards448() implements EdwardsCurve {
        @Override
        public String name() {
            return "ed448";
        }

        @Override
        public String prehashName() {
            return "shake256";
        }

        @Override
        public int keySize() {
            return Ed448.PUBLIC_KEY_SIZE;
        }

        @Override
        public byte[] derivePublic(byte[] privateKey) {
            byte[] publicKey = new byte[keySize()];
            Ed448.generatePublicKey(privateKey, 0, publicKey, 0);
            return publicKey;
        }

        @Override
        public boolean isValid(byte[] publicKey) {
            return publicKey.length == keySize() && Ed448.validatePublicKeyFull(publicKey, 0);
        }

        @Override
        public byte[] sign(byte[] privateKey, byte[] context, byte[] prehash) {
            byte[] signature = new byte[Ed448.SIGNATURE_SIZE];
            Ed448.signPrehash(privateKey, 0, context, prehash, 0, signature, 0);
            return signature;
        }

        @Override
        public boolean verify(byte[] publicKey, byte[] context, byte[] prehash, byte[] signature) {
            return Ed448.verifyPrehash(signature, 0, publicKey, 0, context, prehash, 0);
        }
    }
}
