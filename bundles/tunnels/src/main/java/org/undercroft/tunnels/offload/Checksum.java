package org.undercroft.tunnels.offload;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The Internet checksum of RFC 1071. Sums are added as numbers, and folded once at the end. */
final class Checksum {
    /** What data that includes its own correct checksum folds to. */
    static final int VALID = 0xffff;

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Checksum() {}

    /** The sum of the big-endian 16-bit words in a range. */
    static int sum(byte[] bytes, int offset, int length) {
        // The sum is the same in either byte order but for a final swap, so it is taken in the processor's.
        long sum = 0;
        int whole = length & -Long.BYTES;
        for (int i = 0; i < whole; i += Long.BYTES) {
            long word = (long) WORD.get(bytes, offset + i);
            sum += (word & 0xffff_ffffL) + (word >>> Integer.SIZE);
        }
        for (int i = whole; i < length; i++) {
            sum += (bytes[offset + i] & 0xffL) << (i % 2 * Byte.SIZE);
        }
        return Character.reverseBytes((char) fold(sum));
    }

    static int fold(long sum) {
        long folded = (sum & 0xffff_ffffL) + (sum >>> Integer.SIZE);
        folded = (folded & 0xffff) + (folded >>> Short.SIZE);
        folded = (folded & 0xffff) + (folded >>> Short.SIZE);
        return (int) ((folded & 0xffff) + (folded >>> Short.SIZE));
    }
}
