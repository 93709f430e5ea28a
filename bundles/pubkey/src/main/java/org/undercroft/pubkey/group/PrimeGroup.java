package org.undercroft.pubkey.group;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.MissingAlgorithmException;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.NamedGroup;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.support.Printable;

/** The subgroup of order q that g generates among the integers modulo p. */
public final class PrimeGroup extends CyclicGroup {
    /** The attribute that lists the odd prime factors of p - 1, where they are known. */
    public static final String FACTORS = "factors";

    private static final int BLINDING_BITS = 64;
    private static final SecureRandom BLINDING = new SecureRandom();

    private final BigInteger p;
    private final BigInteger q;
    private final BigInteger g;
    private final String factors;

    public PrimeGroup(BigInteger p, BigInteger q, BigInteger g) {
        this(p, q, g, "");
    }

    /** {@code factors} is the value of {@link #FACTORS}. Only it can vouch for an order that is not prime. */
    public PrimeGroup(BigInteger p, BigInteger q, BigInteger g, String factors) {
        this.p = p;
        this.q = q;
        this.g = g;
        this.factors = factors;
    }

    /** The usable group that {@code key} lives in. */
    public static PrimeGroup of(Key key) {
        PrimeGroup group = new PrimeGroup(
                Components.integer(key, "p"),
                Components.integer(key, "q"),
                Components.integer(key, "g"),
                key.attribute(FACTORS).orElse(""));
        group.defect().ifPresent(defect -> {
            throw Components.unsuitable(key, defect);
        });
        return group;
    }

    /** Reads a registered group's name, or the triple {@code p, q, g}. */
    public static PrimeGroup parse(String text, Algorithms algorithms) {
        String name = text.strip();
        String triple = algorithms
                .find(NamedGroup.Prime.class, name)
                .map(NamedGroup::specification)
                .orElse(name);
        if (triple.matches("[A-Za-z]\\S*")) {
            throw new MissingAlgorithmException(
                    "there is no group '%s'; list them with: key show dh".formatted(Printable.of(name)));
        }
        SpecificationReader reader = new SpecificationReader("group", triple);
        boolean bracketed = reader.skip("(");
        PrimeGroup group = new PrimeGroup(
                reader.positive("", "the modulus p", Numbers.LARGEST_MODULUS_BITS),
                reader.positive(",", "the order q", Numbers.LARGEST_MODULUS_BITS),
                reader.positive(",", "the generator g", Numbers.LARGEST_MODULUS_BITS));
        if (bracketed) {
            reader.word("a closing bracket", ")");
        }
        reader.end();
        return group;
    }

    public BigInteger modulus() {
        return p;
    }

    public BigInteger generator() {
        return g;
    }

    @Override
    public BigInteger order() {
        return q;
    }

    @Override
    public Optional<String> defect() {
        if (p.bitLength() > Numbers.LARGEST_MODULUS_BITS) {
            return Optional.of("p has more than " + Numbers.LARGEST_MODULUS_BITS + " bits");
        }
        if (!p.testBit(0)) {
            return Optional.of("p is not prime");
        }
        if (!Numbers.within(q, TWO, p) || p.subtract(ONE).mod(q).signum() != 0) {
            return Optional.of("q is not a factor of p - 1");
        }
        return inRange(g) ? Optional.empty() : Optional.of("g is out of range");
    }

    @Override
    public Optional<String> flaw() {
        return defect().or(() -> BuiltInPrimeGroup.includes(this) ? Optional.empty() : arithmeticFlaw());
    }

    private Optional<String> arithmeticFlaw() {
        if (!Numbers.isPrime(p)) {
            return Optional.of("p is not prime");
        }
        if (!Numbers.isPrime(q) && !orderIsProductOfFactors()) {
            return Optional.of("q is not prime");
        }
        return g.modPow(q, p).equals(ONE) ? Optional.empty() : Optional.of("g does not have order q");
    }

    /** A Lim-Lee group may have a composite order, since none of its factors is small. */
    private boolean orderIsProductOfFactors() {
        BigInteger rest = q;
        for (String word : factors.split(",", -1)) {
            String digits = word.strip();
            if (digits.length() > rest.bitLength() || !digits.matches("[1-9][0-9]{9,}")) {
                return false;
            }
            BigInteger factor = new BigInteger(digits);
            if (rest.mod(factor).signum() != 0 || !Numbers.isPrime(factor)) {
                return false;
            }
            rest = rest.divide(factor);
        }
        return rest.equals(ONE);
    }

    @Override
    public boolean undersized() {
        return p.bitLength() < Numbers.SAFE_MODULUS_BITS || orderBits() < SAFE_ORDER_BITS;
    }

    @Override
    public KeyData.Struct parameterData() {
        return KeyData.Struct.empty()
                .with("p", Components.sharedInteger(p))
                .with("q", Components.sharedInteger(q))
                .with("g", Components.sharedInteger(g));
    }

    @Override
    public KeyData.Struct publicData(byte[] element) {
        return parameterData().with("y", Components.publicInteger(Numbers.fromBytes(element)));
    }

    @Override
    public int elementSize() {
        return Numbers.width(p);
    }

    @Override
    public byte[] publicElement(Key key) {
        return element(Components.integer(key, "y"))
                .orElseThrow(() -> Components.unsuitable(key, "its public value is not in its group"));
    }

    /** Empty unless {@code residue} is in the group, and is not the identity. */
    public Optional<byte[]> element(BigInteger residue) {
        return inRange(residue) && residue.modPow(q, p).equals(ONE) ? encode(residue) : Optional.empty();
    }

    @Override
    public boolean isValid(byte[] element) {
        return element.length == elementSize()
                && element(Numbers.fromBytes(element)).isPresent();
    }

    @Override
    public Optional<byte[]> power(BigInteger scalar) {
        return secretPower(g, scalar);
    }

    @Override
    Optional<byte[]> power(BigInteger scalar, byte[] element) {
        return secretPower(Numbers.fromBytes(element), scalar);
    }

    /** The time that {@code modPow} takes depends on the exponent, so it never sees the same one twice. */
    private Optional<byte[]> secretPower(BigInteger base, BigInteger scalar) {
        BigInteger multiple = new BigInteger(BLINDING_BITS, BLINDING).setBit(BLINDING_BITS);
        return encode(base.modPow(scalar.add(multiple.multiply(q)), p));
    }

    @Override
    public Optional<byte[]> combine(BigInteger u, BigInteger v, byte[] element) {
        return encode(
                g.modPow(u, p).multiply(Numbers.fromBytes(element).modPow(v, p)).mod(p));
    }

    @Override
    public byte[] representative(byte[] element) {
        return element;
    }

    @Override
    public byte[] certificationData(byte[] element, int size) {
        return Numbers.toBytes(Numbers.fromBytes(element).mod(Numbers.powerOfTwo(8 * size)), size);
    }

    @Override
    public byte[] toVariable(byte[] element) {
        return WireIntegers.write(element);
    }

    @Override
    public Optional<byte[]> readVariable(ByteBuffer from) {
        return WireIntegers.read(from, elementSize()).filter(this::isValid);
    }

    private boolean inRange(BigInteger residue) {
        return Numbers.within(residue, TWO, p.subtract(ONE));
    }

    private Optional<byte[]> encode(BigInteger residue) {
        return residue.equals(ONE) ? Optional.empty() : Optional.of(Numbers.toBytes(residue, elementSize()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PrimeGroup that && p.equals(that.p) && q.equals(that.q) && g.equals(that.g);
    }

    @Override
    public int hashCode() {
        return p.hashCode();
    }
}
