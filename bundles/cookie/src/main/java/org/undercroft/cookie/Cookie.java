package org.undercroft.cookie;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.CroftException;
import org.undercroft.api.bits.Word;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.key.Key;

/** A cookie: {@code u32 key id, u64 expiry, token}, in Base64. Immutable. Parsing one does not authenticate it. */
final class Cookie {
    static final int DEFAULT_BITS = 32;
    static final int MOST_BITS = 4096;

    private static final int HEADER_SIZE = 12;
    private static final int LONGEST_TEXT = 4096;
    private static final long FOREVER = -1;
    /** What a 32-bit build of Catacomb may write. Taken for a date, it would get past the check for eternal cookies. */
    private static final long FOREVER_32 = 0xffff_ffffL;

    private static final long LATEST_SECOND = 253_402_300_799L; // The end of the year 9999.

    private final byte[] bytes;

    private Cookie(byte[] bytes) {
        this.bytes = bytes;
    }

    /** {@code bits} is a multiple of eight, and no more than {@code mac} gives. */
    static Cookie issue(int keyId, Instant expiry, int bits, Digest mac, byte[] data) {
        long second = expiry.equals(Key.FOREVER) ? FOREVER : expiry.getEpochSecond();
        ByteBuffer cookie = ByteBuffer.allocate(HEADER_SIZE + bits / 8)
                .putInt(keyId)
                .putLong(second == FOREVER_32 ? second - 1 : second);
        return new Cookie(
                cookie.put(tag(cookie.array(), mac, data), 0, bits / 8).array());
    }

    /**
     * Ignores white space. Otherwise a cookie has one spelling, so that a list of spent ones cannot be evaded.
     *
     * @throws CroftException if {@code text} is no cookie
     */
    static Cookie parse(String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new CroftException("the cookie is too long");
        }
        String compact = text.replaceAll("[\\s\\h]", "");
        Cookie cookie = decode(compact)
                .filter(decoded -> decoded.text().equals(compact))
                .orElseThrow(() -> new CroftException("the cookie is not valid Base64; was it copied whole?"));
        if (cookie.bytes.length <= HEADER_SIZE) {
            throw new CroftException("the cookie is too short");
        }
        if (cookie.second() < FOREVER || cookie.second() > LATEST_SECOND) {
            throw new CroftException("the cookie's expiry time is out of range");
        }
        return cookie;
    }

    private static Optional<Cookie> decode(String base64) {
        try {
            return Optional.of(new Cookie(Base64.getDecoder().decode(base64)));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    /** The bytes of the data that a cookie is bound to, which follows the operands before {@code index}. */
    static byte[] data(List<String> operands, int index) {
        String data = operands.size() > index ? operands.get(index) : "";
        // Different undecodable bytes all arrive as this character, and would share a cookie.
        if (data.indexOf('\uFFFD') >= 0 || !UTF_8.newEncoder().canEncode(data)) {
            throw new CroftException("the data is not UTF-8 text");
        }
        return data.getBytes(UTF_8);
    }

    String text() {
        return Base64.getEncoder().encodeToString(bytes);
    }

    int keyId() {
        return (int) Word.U32.loadBig(bytes, 0);
    }

    Instant expiry() {
        return second() == FOREVER || second() == FOREVER_32 ? Key.FOREVER : Instant.ofEpochSecond(second());
    }

    int tokenBits() {
        return 8 * (bytes.length - HEADER_SIZE);
    }

    boolean isAuthentic(Digest mac, byte[] data) {
        byte[] tag = tag(bytes, mac, data);
        byte[] token = Arrays.copyOfRange(bytes, HEADER_SIZE, bytes.length);
        return token.length <= tag.length && MessageDigest.isEqual(Arrays.copyOf(tag, token.length), token);
    }

    private long second() {
        return Word.U64.loadBig(bytes, 4);
    }

    private static byte[] tag(byte[] cookie, Digest mac, byte[] data) {
        mac.update(cookie, 0, HEADER_SIZE);
        mac.update(data);
        return mac.finish();
    }
}
