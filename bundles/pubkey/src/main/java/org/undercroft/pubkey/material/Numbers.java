package org.undercroft.pubkey.material;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import org.bouncycastle.util.BigIntegers;

/** Unsigned big-endian integers, and random values that depend on nothing but {@link SecureRandom#nextBytes}. */
public final class Numbers {
    /** The limit on RSA and Diffie-Hellman moduli, which bounds the work that a key from outside can cause. */
    public static final int LARGEST_MODULUS_BITS = 16_384;

    /** The least size of such a modulus that is not weak. */
    public static final int SAFE_MODULUS_BITS = 2048;

    private static final int CERTAINTY = 128;

    private Numbers() {}

    /** The bytes needed to write {@code value}. */
    public static int width(BigInteger value) {
        return Math.ceilDiv(value.bitLength(), 8);
    }

    public static byte[] toBytes(BigInteger value, int width) {
        return BigIntegers.asUnsignedByteArray(width, value);
    }

    public static BigInteger fromBytes(byte[] bytes) {
        return new BigInteger(1, bytes);
    }

    /** Reads a secret, and wipes {@code bytes}. */
    public static BigInteger consume(byte[] bytes) {
        BigInteger value = fromBytes(bytes);
        Arrays.fill(bytes, (byte) 0);
        return value;
    }

    public static BigInteger powerOfTwo(int exponent) {
        return BigInteger.ONE.shiftLeft(exponent);
    }

    /** Whether {@code least <= value < limit}. */
    public static boolean within(BigInteger value, BigInteger least, BigInteger limit) {
        return value.compareTo(least) >= 0 && value.compareTo(limit) < 0;
    }

    /** Miller-Rabin with random bases, and a Lucas test. */
    public static boolean isPrime(BigInteger value) {
        return value.signum() > 0 && value.isProbablePrime(CERTAINTY);
    }

    /** Whole bytes, with the spare high bits of the first cleared. */
    public static byte[] randomBits(int bits, SecureRandom random) {
        byte[] bytes = new byte[Math.ceilDiv(bits, 8)];
        random.nextBytes(bytes);
        bytes[0] &= (byte) (0xff >>> (8 * bytes.length - bits));
        return bytes;
    }

    /** Uniform, from {@code least} up to but not including {@code limit}. */
    public static BigInteger random(BigInteger least, BigInteger limit, SecureRandom random) {
        BigInteger span = limit.subtract(least);
        while (true) {
            BigInteger offset = consume(randomBits(span.bitLength(), random));
            if (offset.compareTo(span) < 0) {
                return least.add(offset);
            }
        }
    }
}
