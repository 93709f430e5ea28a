package org.undercroft.ciphers.base;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Exclusive-or of byte ranges, eight bytes at a time. */
public final class Xor {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private Xor() {}

    /** The output is either one of the inputs or disjoint from them. */
    public static void of(byte[] a, int aOffset, byte[] b, int bOffset, int length, byte[] out, int outOffset) {
        int i = 0;
        for (; i <= length - Long.BYTES; i += Long.BYTES) {
            LONGS.set(out, outOffset + i, (long) LONGS.get(a, aOffset + i) ^ (long) LONGS.get(b, bOffset + i));
        }
        for (; i < length; i++) {
            out[outOffset + i] = (byte) (a[aOffset + i] ^ b[bOffset + i]);
        }
    }
}
