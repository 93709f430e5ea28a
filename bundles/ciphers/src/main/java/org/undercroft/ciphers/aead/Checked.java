package org.undercroft.ciphers.aead;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.undercroft.api.CroftException;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.ciphers.base.Lengths;

/** Holds every scheme to the same contract: lengths are checked first, and a forgery leaves only zeros behind. */
final class Checked implements Aead.Keyed {
    private final Aead scheme;
    private final Sizes nonceSizes;
    private final int tagSize;
    private final Aead.Keyed unchecked;

    Checked(Aead scheme, byte[] key, int tagSize, Supplier<Aead.Keyed> start) {
        Lengths.checkKey(scheme, scheme.keySizes(), key);
        Lengths.check(scheme, "a tag", scheme.tagSizes(), tagSize);
        this.scheme = scheme;
        this.tagSize = tagSize;
        nonceSizes = scheme.nonceSizes();
        unchecked = start.get();
    }

    @Override
    public void seal(byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        check(nonce, associated);
        Objects.checkFromIndexSize(inOffset, length, in.length);
        Objects.checkFromIndexSize(outOffset, length + tagSize, out.length);
        unchecked.seal(nonce, associated, in, inOffset, length, out, outOffset);
    }

    @Override
    public boolean open(
            byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
        check(nonce, associated);
        if (length < tagSize) {
            return false;
        }
        Objects.checkFromIndexSize(inOffset, length, in.length);
        Objects.checkFromIndexSize(outOffset, length - tagSize, out.length);
        boolean authentic = unchecked.open(nonce, associated, in, inOffset, length, out, outOffset);
        if (!authentic) {
            Arrays.fill(out, outOffset, outOffset + length - tagSize, (byte) 0);
        }
        return authentic;
    }

    private void check(byte[] nonce, byte[] associated) {
        Lengths.check(scheme, "a nonce", nonceSizes, nonce.length);
        if (associated.length > 0 && !scheme.takesAssociatedData()) {
            throw new CroftException(scheme.name() + " cannot authenticate associated data; choose another scheme");
        }
    }
}
