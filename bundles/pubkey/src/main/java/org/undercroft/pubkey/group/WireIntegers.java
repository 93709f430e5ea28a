package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.undercroft.pubkey.material.Numbers;

/** TrIPE's integers: a 16-bit length, then the shortest big-endian form, with zero as one byte. */
final class WireIntegers {
    private WireIntegers() {}

    static byte[] write(byte[] fixedWidth) {
        BigInteger value = Numbers.fromBytes(fixedWidth);
        int length = Math.max(1, Numbers.width(value));
        return ByteBuffer.allocate(Short.BYTES + length)
                .put((byte) (length >>> 8))
                .put((byte) length)
                .put(Numbers.toBytes(value, length))
                .array();
    }

    /** The next integer, widened to {@code width} bytes. Empty if it is cut short, padded or too wide. */
    static Optional<byte[]> read(ByteBuffer from, int width) {
        if (from.remaining() < Short.BYTES) {
            return Optional.empty();
        }
        int length = Byte.toUnsignedInt(from.get()) << 8 | Byte.toUnsignedInt(from.get());
        if (length == 0 || length > width || length > from.remaining()) {
            return Optional.empty();
        }
        byte[] value = new byte[width];
        from.get(value, width - length, length);
        return length > 1 && value[width - length] == 0 ? Optional.empty() : Optional.of(value);
    }
}
