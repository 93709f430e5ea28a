package org.undercroft.tripe.server;

import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Sizes;

/** Hides nothing and accepts everything, so that changing a datagram has the effect of a peer that seals nonsense. */
record ClearAead(
        String name, Sizes keySizes, Sizes nonceSizes, Sizes tagSizes, int blockSize, boolean takesAssociatedData)
        implements Aead {
    ClearAead(Aead model) {
        this("clear", model.keySizes(), model.nonceSizes(), model.tagSizes(), model.blockSize(), true);
    }

    @Override
    public Keyed keyed(byte[] key, int tagSize) {
        return new Keyed() {
            @Override
            public void seal(
                    byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
                System.arraycopy(in, inOffset, out, outOffset, length);
            }

            @Override
            public boolean open(
                    byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
                System.arraycopy(in, inOffset, out, outOffset, length - tagSize);
                return true;
            }
        };
    }
}
