package org.undercroft.tripe.core;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The protocol's big-endian fields. Reading past the end of a buffer throws {@link BufferUnderflowException}. */
public final class Wire {
    private static final VarHandle U32 = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private Wire() {}

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }

    public static byte[] u32(int value) {
        byte[] bytes = new byte[Integer.BYTES];
        putU32(bytes, 0, value);
        return bytes;
    }

    public static void putU32(byte[] bytes, int offset, int value) {
        U32.set(bytes, offset, value);
    }

    public static int getU32(byte[] bytes, int offset) {
        return (int) U32.get(bytes, offset);
    }

    /** {@code bytes} after their 16-bit length. */
    public static byte[] counted(byte[] bytes) {
        return join(new byte[] {(byte) (bytes.length >> 8), (byte) bytes.length}, bytes);
    }

    public static byte[] takeCounted(ByteBuffer from) {
        return take(from, Short.toUnsignedInt(from.getShort()));
    }

    public static byte[] take(ByteBuffer from, int count) {
        if (count > from.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[count];
        from.get(bytes);
        return bytes;
    }

    public static byte[] takeRest(ByteBuffer from) {
        return take(from, from.remaining());
    }

    /** A label as it is hashed: with a zero byte after it. */
    public static byte[] label(String text) {
        return (text + '\0').getBytes(US_ASCII);
    }

    /** Where {@code part} first occurs, or -1. It takes no care over timing, so both must be public. */
    public static int indexOf(byte[] bytes, byte[] part) {
        for (int i = 0; i + part.length <= bytes.length; i++) {
            if (Arrays.equals(bytes, i, i + part.length, part, 0, part.length)) {
                return i;
            }
        }
        return -1;
    }

    public static void wipe(byte[] secret) {
        Arrays.fill(secret, (byte) 0);
    }
}
