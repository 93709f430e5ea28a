package org.undercroft.api.bits;

import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * A width of unsigned word. Values are plain {@code long}s: a method ignores the bits of its argument beyond the width,
 * and returns none. Java's operators and {@link Long#compareUnsigned} do the rest of the arithmetic.
 *
 * <p>A load or store that does not lie wholly within its array throws {@link IndexOutOfBoundsException}, and changes
 * nothing.
 */
public enum Word {
    U8,
    U16,
    U24,
    U32,
    U64;

    /** The 64-bit word whose halves are the low 32 bits of {@code high} and of {@code low}. */
    public static long fromHalves(long high, long low) {
        return high << 32 | low(low);
    }

    public static long high(long value) {
        return value >>> 32;
    }

    public static long low(long value) {
        return U32.truncate(value);
    }

    public int bits() {
        // A switch, unlike a field, is folded away by the JIT when the word is a constant.
        return switch (this) {
            case U8 -> 8;
            case U16 -> 16;
            case U24 -> 24;
            case U32 -> 32;
            case U64 -> 64;
        };
    }

    public int bytes() {
        return bits() / Byte.SIZE;
    }

    public long truncate(long value) {
        return value & (-1L >>> (Long.SIZE - bits()));
    }

    public long loadBig(byte[] from, int offset) {
        // A buffer reaches the same intrinsics as a VarHandle, and costs nothing to link at start-up.
        ByteBuffer buffer = ByteBuffer.wrap(from);
        return truncate(
                switch (this) {
                    case U8 -> from[offset];
                    case U16 -> buffer.getShort(offset);
                    case U24 -> buffer.getShort(offset) << 8 | Byte.toUnsignedInt(from[offset + 2]);
                    case U32 -> buffer.getInt(offset);
                    case U64 -> buffer.getLong(offset);
                });
    }

    public long loadLittle(byte[] from, int offset) {
        return reverseBytes(loadBig(from, offset));
    }

    public void storeBig(byte[] into, int offset, long value) {
        Objects.checkFromIndexSize(offset, bytes(), into.length);
        ByteBuffer buffer = ByteBuffer.wrap(into);
        switch (this) {
            case U8 -> buffer.put(offset, (byte) value);
            case U16 -> buffer.putShort(offset, (short) value);
            case U24 -> buffer.putShort(offset, (short) (value >>> 8)).put(offset + 2, (byte) value);
            case U32 -> buffer.putInt(offset, (int) value);
            case U64 -> buffer.putLong(offset, value);
        }
    }

    public void storeLittle(byte[] into, int offset, long value) {
        storeBig(into, offset, reverseBytes(value));
    }

    /** The bytes of {@code value}, most significant first. */
    public byte[] toBig(long value) {
        byte[] bytes = new byte[bytes()];
        storeBig(bytes, 0, value);
        return bytes;
    }

    /** The bytes of {@code value}, least significant first. */
    public byte[] toLittle(long value) {
        return toBig(reverseBytes(value));
    }

    /** Any count is allowed; a negative one turns the other way. */
    public long rotateLeft(long value, int count) {
        return switch (this) {
            case U64 -> Long.rotateLeft(value, count);
            case U32 -> Integer.toUnsignedLong(Integer.rotateLeft((int) value, count));
            case U8, U16, U24 -> {
                int turn = Math.floorMod(count, bits());
                yield shiftLeft(value, turn) | shiftRight(value, bits() - turn);
            }
        };
    }

    /** Any count is allowed; a negative one turns the other way. */
    public long rotateRight(long value, int count) {
        return rotateLeft(value, -(count % bits()));
    }

    /** Unlike Java's operator, gives 0 for a count of the width or more. The count must not be negative. */
    public long shiftLeft(long value, int count) {
        return leavesSome(count) ? truncate(value << count) : 0;
    }

    /** Fills with zeros. Otherwise as {@link #shiftLeft}. */
    public long shiftRight(long value, int count) {
        return leavesSome(count) ? truncate(value) >>> count : 0;
    }

    private boolean leavesSome(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("cannot shift by " + count + " bits");
        }
        return count < bits();
    }

    private long reverseBytes(long value) {
        return Long.reverseBytes(value) >>> (Long.SIZE - bits());
    }
}
