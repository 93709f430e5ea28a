package org.undercroft.pubkey.sign;

import org.bouncycastle.crypto.ExtendedDigest;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;

/** Any registered hash, in the shape that Bouncy Castle works with. */
final class LibraryDigest implements ExtendedDigest {
    private final Hash hash;
    private Digest running;

    private LibraryDigest(Hash hash) {
        this.hash = hash;
        this.running = hash.start();
    }

    /** RFC 6979's generator over {@code hash}. */
    static HMacDSAKCalculator nonces(Hash hash) {
        return new HMacDSAKCalculator(new LibraryDigest(hash));
    }

    @Override
    public String getAlgorithmName() {
        return hash.name();
    }

    @Override
    public int getDigestSize() {
        return hash.size();
    }

    @Override
    public int getByteLength() {
        return hash.blockSize();
    }

    @Override
    public void update(byte value) {
        running.update(new byte[] {value});
    }

    @Override
    public void update(byte[] data, int offset, int length) {
        running.update(data, offset, length);
    }

    @Override
    public int doFinal(byte[] out, int offset) {
        byte[] result = running.finish();
        System.arraycopy(result, 0, out, offset, result.length);
        return result.length;
    }

    @Override
    public void reset() {
        running = hash.start();
    }
}
