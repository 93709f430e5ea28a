package org.undercroft.ciphers.base;

/** Big-endian counters of any width. */
public final class Counters {
    private Counters() {}

    /** Adds one, wrapping round to zero. The time taken does not depend on the value, which may be secret. */
    public static void step(byte[] counter) {
        int carry = 1;
        for (int i = counter.length - 1; i >= 0; i--) {
            carry += Byte.toUnsignedInt(counter[i]);
            counter[i] = (byte) carry;
            carry >>>= Byte.SIZE;
        }
    }
}
