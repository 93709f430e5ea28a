package org.undercroft.keyring.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.undercroft.api.CroftException;
import org.undercroft.api.bits.Word;
import org.undercroft.api.key.Category;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.KeyData.Flags;

/** Key data as it is hashed and locked: nodes of {@code u16 flags, u16 length, body}, padded to four bytes. */
public final class BinaryForm {
    private static final int BINARY = 0x00;
    private static final int INTEGER = 0x01;
    private static final int STRUCT = 0x02;
    private static final int ENCRYPT = 0x03;
    private static final int STRING = 0x80;
    private static final int POINT = 0x81;
    private static final int ENCODING_BITS = 0x83;
    private static final int CATEGORY_BITS = 0x0c;
    private static final int BURN = 0x10;

    /** In the order of their codes. */
    private static final List<Category> CATEGORIES =
            List.of(Category.SYMMETRIC, Category.PRIVATE, Category.PUBLIC, Category.SHARED);

    private static final int LONGEST_BODY = 65_532;
    private static final Comparator<String> BYTE_ORDER =
            Comparator.comparing(LosslessUtf8::encode, Arrays::compareUnsigned);

    private BinaryForm() {}

    /** What a fingerprint is the hash of. */
    public static byte[] fingerprintInput(Key key, Predicate<KeyData.Leaf> wanted) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes("catacomb-key-fingerprint:".getBytes(UTF_8));
        out.writeBytes(Word.U32.toBig(key.id()));
        out.writeBytes(counted(Word.U8, LosslessUtf8.encode(key.type())));
        key.data().select(wanted).ifPresent(data -> out.writeBytes(encode(data)));
        sorted(key.attributes()).forEach((name, value) -> {
            out.writeBytes(counted(Word.U8, LosslessUtf8.encode(name)));
            out.writeBytes(counted(Word.U16, LosslessUtf8.encode(value)));
        });
        return out.toByteArray();
    }

    /** The caller wipes the result. */
    public static byte[] encode(KeyData data) {
        ByteBuffer out = ByteBuffer.allocate(4 + LONGEST_BODY);
        try {
            write(data, out);
            return Arrays.copyOf(out.array(), out.position());
        } catch (BufferOverflowException e) {
            throw new CroftException(
                    "key data of over " + LONGEST_BODY + " bytes cannot be locked or fingerprinted", e);
        } finally {
            Arrays.fill(out.array(), 0, out.position(), (byte) 0);
        }
    }

    private static void write(KeyData data, ByteBuffer out) {
        int start = out.position();
        out.putInt(0);
        int encoding = switch (data) {
            case KeyData.Binary binary -> body(out, BINARY, binary.value().copy());
            case KeyData.Locked locked -> body(out, ENCRYPT, locked.blob().copy());
            case KeyData.Int integer -> body(out, INTEGER, unsigned(integer.value()));
            case KeyData.Text text -> body(out, STRING, LosslessUtf8.encode(text.value()));
            case KeyData.Point point ->
                body(out, POINT, counted(Word.U16, unsigned(point.x())), counted(Word.U16, unsigned(point.y())));
            case KeyData.Infinity _ -> POINT;
            case KeyData.Struct(var members) -> {
                sorted(members).forEach((name, member) -> {
                    pad(out.put(counted(Word.U8, LosslessUtf8.encode(name))));
                    write(member, out);
                });
                yield STRUCT;
            }
        };
        int flags = data instanceof KeyData.Leaf leaf
                ? CATEGORIES.indexOf(leaf.flags().category()) << 2
                        | (leaf.flags().burn() ? BURN : 0)
                : 0;
        pad(out.putShort(start, (short) (encoding | flags)).putShort(start + 2, (short) (out.position() - start - 4)));
    }

    /** Writes and wipes {@code parts}, and returns {@code encoding}. */
    private static int body(ByteBuffer out, int encoding, byte[]... parts) {
        for (byte[] part : parts) {
            out.put(part);
            Arrays.fill(part, (byte) 0);
        }
        return encoding;
    }

    private static void pad(ByteBuffer buffer) {
        buffer.position(Math.min(buffer.limit(), (buffer.position() + 3) & ~3));
    }

    private static byte[] counted(Word length, byte[] bytes) {
        return ByteBuffer.allocate(length.bytes() + bytes.length)
                .put(length.toBig(bytes.length))
                .put(bytes)
                .array();
    }

    private static byte[] unsigned(BigInteger value) {
        byte[] signed = value.toByteArray();
        return signed[0] == 0 ? Arrays.copyOfRange(signed, 1, signed.length) : signed;
    }

    private static <T> SortedMap<String, T> sorted(Map<String, T> map) {
        SortedMap<String, T> sorted = new TreeMap<>(BYTE_ORDER);
        sorted.putAll(map);
        return sorted;
    }

    public static KeyData decode(byte[] bytes) throws MalformedException {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            KeyData data = read(in, 0);
            if (in.hasRemaining()) {
                throw new MalformedException("there are stray bytes after the key data");
            }
            return data;
        } catch (BufferUnderflowException | IndexOutOfBoundsException _) {
            throw new MalformedException("the key data is cut short");
        }
    }

    private static KeyData read(ByteBuffer in, int depth) throws MalformedException {
        int code = in.getChar();
        if ((code & ~(ENCODING_BITS | CATEGORY_BITS | BURN)) != 0) {
            throw new MalformedException("the key data has an unknown flag");
        }
        ByteBuffer body = take(in, in.getChar());
        pad(in);
        Flags flags = new Flags(CATEGORIES.get((code & CATEGORY_BITS) >> 2), (code & BURN) != 0);
        return switch (code & ENCODING_BITS) {
            case BINARY -> new KeyData.Binary(flags, rest(body));
            case ENCRYPT -> new KeyData.Locked(flags, new KeyData.Bytes(rest(body)));
            case INTEGER -> new KeyData.Int(flags, new BigInteger(1, rest(body)));
            case STRING -> new KeyData.Text(flags, LosslessUtf8.decode(rest(body)));
            case POINT ->
                body.hasRemaining()
                        ? new KeyData.Point(flags, coordinate(body), coordinate(body))
                        : new KeyData.Infinity(flags);
            case STRUCT -> struct(body, depth);
            default -> throw new MalformedException("the key data has an unknown encoding");
        };
    }

    private static KeyData struct(ByteBuffer body, int depth) throws MalformedException {
        if (depth == TextForm.DEEPEST) {
            throw new MalformedException("structures nest too deep");
        }
        Map<String, KeyData> members = new LinkedHashMap<>();
        while (body.hasRemaining()) {
            String name = LosslessUtf8.decode(rest(take(body, body.get() & 0xff)));
            pad(body);
            members.put(name, read(body, depth + 1));
        }
        return new KeyData.Struct(members);
    }

    private static BigInteger coordinate(ByteBuffer in) {
        return new BigInteger(1, rest(take(in, in.getChar())));
    }

    private static ByteBuffer take(ByteBuffer in, int length) {
        ByteBuffer part = in.slice(in.position(), length);
        in.position(in.position() + length);
        return part;
    }

    private static byte[] rest(ByteBuffer in) {
        byte[] bytes = new byte[in.remaining()];
        in.get(bytes);
        return bytes;
    }
}
