package org.undercroft.api.tunnel;

import java.util.Arrays;
import java.util.Objects;

/** A reusable batch of packets, laid end to end in one array so that filling it allocates nothing. */
public final class Packets {
    /** The largest IP packet. */
    public static final int MAX_LENGTH = 65_535;

    /** The bytes that a batch holds: four of the largest packets. */
    public static final int CAPACITY = 4 * MAX_LENGTH;

    private final byte[] bytes = new byte[CAPACITY];
    private int[] bounds = new int[128];
    private int count;

    public byte[] bytes() {
        return bytes;
    }

    public int count() {
        return count;
    }

    public int offset(int index) {
        return bounds[Objects.checkIndex(index, count)];
    }

    public int length(int index) {
        return bounds[index + 1] - offset(index);
    }

    /** Where in {@link #bytes} the next packet goes. */
    public int end() {
        return bounds[count];
    }

    /** The bytes free after {@link #end}. */
    public int room() {
        return bytes.length - end();
    }

    /** Takes the {@code length} bytes at {@link #end} as one more packet. */
    public void add(int length) {
        Objects.checkFromIndexSize(end(), length, bytes.length);
        if (count + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[count + 1] = end() + length;
        count++;
    }

    public void clear() {
        count = 0;
    }
}
