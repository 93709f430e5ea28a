package org.undercroft.tripe.sim;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.tripe.core.Wire;

/** AES-GCM that fails the test if a key and nonce ever seal twice. Its small block size gives it the lower data limit. */
final class WatchedAead implements Aead {
    private final Aead real;
    private final Set<String> used = new HashSet<>();

    WatchedAead(Aead real) {
        this.real = real;
    }

    void forget() {
        used.clear();
    }

    @Override
    public String name() {
        return "watched";
    }

    @Override
    public Sizes keySizes() {
        return real.keySizes();
    }

    @Override
    public Sizes nonceSizes() {
        return real.nonceSizes();
    }

    @Override
    public Sizes tagSizes() {
        return real.tagSizes();
    }

    @Override
    public int blockSize() {
        return 8;
    }

    @Override
    public boolean takesAssociatedData() {
        return true;
    }

    @Override
    public Keyed keyed(byte[] key, int tagSize) {
        String name = HexFormat.of().formatHex(key);
        Keyed keyed = real.keyed(key, tagSize);
        return new Keyed() {
            @Override
            public void seal(
                    byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
                // The sequence number alone must be unique, because one transform makes its IV from nothing else.
                if (!used.add(name + Wire.getU32(nonce, 0))) {
                    throw new AssertionError("a nonce was reused");
                }
                keyed.seal(nonce, associated, in, inOffset, length, out, outOffset);
            }

            @Override
            public boolean open(
                    byte[] nonce, byte[] associated, byte[] in, int inOffset, int length, byte[] out, int outOffset) {
                return keyed.open(nonce, associated, in, inOffset, length, out, outOffset);
            }
        };
    }
}
