package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.Numbers;

/**
 * A group of known order whose scalars are integers, so that DSA and its relatives work in it. One can be made from any
 * parameters, but arithmetic needs one without a {@link #defect}.
 */
public abstract sealed class CyclicGroup implements CheckedGroup permits PrimeGroup, CurveGroup {
    public abstract BigInteger order();

    /** What makes arithmetic in it impossible. Quick. */
    public abstract Optional<String> defect();

    /** What makes it incorrect or unsafe, size apart. May be slow. */
    public abstract Optional<String> flaw();

    /** The components of a parameter key. */
    public abstract KeyData.Struct parameterData();

    /** The components of a public key. */
    public abstract KeyData.Struct publicData(byte[] element);

    /** The generator times a secret that is less than the order; empty if that is the identity. */
    public abstract Optional<byte[]> power(BigInteger scalar);

    abstract Optional<byte[]> power(BigInteger scalar, byte[] element);

    /** The generator times {@code u}, plus {@code element} times {@code v}. Not for secrets. */
    public abstract Optional<byte[]> combine(BigInteger u, BigInteger v, byte[] element);

    /** The part of an element that signatures commit to: a whole residue, or a point's x-coordinate. */
    public abstract byte[] representative(byte[] element);

    /** KCDSA's digest prefix for a public element: exactly {@code size} bytes taken from it. */
    public abstract byte[] certificationData(byte[] element, int size);

    /** The components of the key pair with this private scalar; empty if its public element is the identity. */
    public Optional<KeyData.Struct> pairData(BigInteger scalar) {
        KeyData secret = KeyData.Struct.empty().with("x", Components.privateInteger(scalar));
        return power(scalar).map(element -> publicData(element).with(Components.PRIVATE, secret));
    }

    /** Whether {@code value} lies strictly between zero and the order. */
    public boolean isScalar(BigInteger value) {
        return Numbers.within(value, BigInteger.ONE, order());
    }

    public BigInteger privateInteger(Key key) {
        BigInteger scalar = Components.integer(key, "private.x");
        if (!isScalar(scalar)) {
            throw Components.unsuitable(key, "its private value is out of range");
        }
        return scalar;
    }

    public BigInteger randomInteger(SecureRandom random) {
        return Numbers.random(BigInteger.ONE, order(), random);
    }

    @Override
    public int scalarSize() {
        return Numbers.width(order());
    }

    @Override
    public int orderBits() {
        return order().bitLength();
    }

    @Override
    public byte[] privateScalar(Key key) {
        return Numbers.toBytes(privateInteger(key), scalarSize());
    }

    @Override
    public byte[] randomScalar(SecureRandom random) {
        return Numbers.toBytes(randomInteger(random), scalarSize());
    }

    @Override
    public Optional<byte[]> multiplyGenerator(byte[] scalar) {
        return power(Numbers.fromBytes(scalar).mod(order()));
    }

    @Override
    public Optional<byte[]> multiply(byte[] scalar, byte[] element) {
        return power(Numbers.fromBytes(scalar).mod(order()), element);
    }

    @Override
    public Optional<String> check(Key key) {
        return flaw().or(() -> mismatch(key));
    }

    private Optional<String> mismatch(Key key) {
        byte[] element = publicElement(key);
        boolean matches = !Components.hasPrivate(key)
                || Arrays.equals(element, power(privateInteger(key)).orElse(null));
        return matches ? Optional.empty() : Optional.of(Components.MISMATCH);
    }
}
