package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Optional;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.bouncycastle.math.ec.rfc7748.X448;
import org.bouncycastle.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.Group;
import org.undercroft.api.pubkey.GroupFamily;
import org.undercroft.pubkey.material.ByteKeys;
import org.undercroft.pubkey.material.Numbers;

/** The two functions of RFC 7748. Scalars are any bytes, and are clamped inside each multiplication. */
public abstract sealed class MontgomeryCurve implements CheckedGroup, GroupFamily, ByteKeys {

    private final String name;
    private final int size;
    private final int orderBits;
    private final byte generator;

    private MontgomeryCurve(String name, int size, int orderBits, int generator) {
        this.name = name;
        this.size = size;
        this.orderBits = orderBits;
        this.generator = (byte) generator;
    }

    public static MontgomeryCurve x25519() {
        return new Curve25519();
    }

    public static MontgomeryCurve x448() {
        return new Curve448();
    }

    abstract BigInteger prime();

    /** False if the product is zero. */
    abstract boolean agree(byte[] scalar, byte[] element, byte[] product);

    @Override
    public String name() {
        return name;
    }

    @Override
    public Group groupOf(Key key) {
        publicKey(key);
        return this;
    }

    @Override
    public int keySize() {
        return size;
    }

    @Override
    public int scalarSize() {
        return size;
    }

    @Override
    public int elementSize() {
        return size;
    }

    @Override
    public int orderBits() {
        return orderBits;
    }

    @Override
    public byte[] publicElement(Key key) {
        return publicKey(key);
    }

    @Override
    public byte[] privateScalar(Key key) {
        return privateKey(key);
    }

    @Override
    public byte[] randomScalar(SecureRandom random) {
        return Numbers.randomBits(8 * size, random);
    }

    @Override
    public Optional<byte[]> multiplyGenerator(byte[] scalar) {
        // The ladder needs no table, whose making would cost a short run more than it saves.
        byte[] point = new byte[size];
        point[0] = generator;
        return multiply(scalar, point);
    }

    @Override
    public byte[] derivePublic(byte[] privateKey) {
        return multiplyGenerator(privateKey).orElseGet(() -> new byte[size]);
    }

    @Override
    public Optional<byte[]> multiply(byte[] scalar, byte[] element) {
        byte[] product = new byte[size];
        return agree(scalar, element, product) ? Optional.of(product) : Optional.empty();
    }

    /** Refuses points of small order, and unreduced coordinates, which would give one element two encodings. */
    @Override
    public boolean isValid(byte[] element) {
        if (element.length != size) {
            return false;
        }
        BigInteger coordinate = Numbers.fromBytes(Arrays.reverse(element));
        // A clamped scalar is a multiple of the cofactor, so any one sends exactly the points of small order to zero.
        return coordinate.compareTo(prime()) < 0 && agree(new byte[size], element, new byte[size]);
    }

    @Override
    public byte[] toVariable(byte[] element) {
        return element.clone();
    }

    @Override
    public Optional<byte[]> readVariable(ByteBuffer from) {
        if (from.remaining() < size) {
            return Optional.empty();
        }
        byte[] element = new byte[size];
        from.get(element);
        return Optional.of(element).filter(this::isValid);
    }

    @Override
    public Optional<String> check(Key key) {
        return mismatch(key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MontgomeryCurve that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    private static final class Curve25519 extends MontgomeryCurve {
        Curve25519() {
            super("x25519", X25519.POINT_SIZE, 253, 9);
        }

        /** Five times the order, less one, survives clamping, and fixes just the points of the generator's group. */
        @Override
        public boolean isDerivable(byte[] publicKey) {
            BigInteger order = Numbers.powerOfTwo(252).add(new BigInteger("27742317777372353535851937790883648493"));
            BigInteger minusOne = order.multiply(BigInteger.valueOf(5)).subtract(BigInteger.ONE);
            byte[] scalar = Arrays.reverse(Numbers.toBytes(minusOne, scalarSize()));
            return isValid(publicKey)
                    && Arrays.areEqual(publicKey, multiply(scalar, publicKey).orElseThrow());
        }

        @Override
        BigInteger prime() {
            return Numbers.powerOfTwo(255).subtract(BigInteger.valueOf(19));
        }

        @Override
        boolean agree(byte[] scalar, byte[] element, byte[] product) {
            return X25519.calculateAgreement(scalar, 0, element, 0, product, 0);
        }
    }

    private static final class Curve448 extends MontgomeryCurve {
        Curve448() {
            super("x448", X448.POINT_SIZE, 446, 5);
        }

        @Override
        BigInteger prime() {
            return Numbers.powerOfTwo(448).subtract(Numbers.powerOfTwo(224)).subtract(BigInteger.ONE);
        }

        @Override
        boolean agree(byte[] scalar, byte[] element, byte[] product) {
            return X448.calculateAgreement(scalar, 0, element, 0, product, 0);
        }
    }
}
