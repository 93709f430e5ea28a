package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.field.PolynomialExtensionField;
import org.undercroft.pubkey.material.Numbers;

/**
 * The numbers that define an elliptic curve and a subgroup of it, not yet checked.
 *
 * @param binary whether {@code modulus} is a polynomial over GF(2), rather than a prime
 * @param beta the element whose normal basis the coefficients and points are written in, if any
 */
public record CurveSpecification(
        boolean binary,
        BigInteger modulus,
        Optional<BigInteger> beta,
        BigInteger a,
        BigInteger b,
        BigInteger x,
        BigInteger y,
        BigInteger order,
        BigInteger cofactor) {
    private static final int LARGEST_FIELD_BITS = 1024;

    /** Reads the form that {@code key add -C} takes. */
    public static CurveSpecification parse(String text) {
        SpecificationReader reader = new SpecificationReader("curve", text);
        String field = reader.word("a field type", "prime", "niceprime", "binpoly", "binnorm");
        boolean binary = field.startsWith("bin");
        BigInteger modulus = reader.positive(":", "the field's modulus", LARGEST_FIELD_BITS);
        Optional<BigInteger> beta = field.equals("binnorm")
                ? Optional.of(reader.positive(",", "the normal element", LARGEST_FIELD_BITS))
                : Optional.empty();
        reader.skip(";");
        String plainType = binary ? "bin" : "prime";
        reader.word("a curve type for this field", plainType + "proj", plainType);
        // It is usual to write a prime curve's coefficient as -3.
        UnaryOperator<BigInteger> reduce = value -> !binary && value.signum() < 0 ? value.mod(modulus) : value;
        CurveSpecification specification = new CurveSpecification(
                binary,
                modulus,
                beta,
                reduce.apply(reader.signed(":", "the coefficient a")),
                reduce.apply(reader.signed(",", "the coefficient b")),
                reader.signed(";", "the generator's x-coordinate"),
                reader.signed(",", "the generator's y-coordinate"),
                reader.positive(":", "the generator's order", LARGEST_FIELD_BITS + 1),
                reader.positive("*", "the cofactor", LARGEST_FIELD_BITS + 1));
        reader.end();
        return specification;
    }

    /** Describes a subgroup of one of Bouncy Castle's curves. */
    public static CurveSpecification of(ECPoint generator, BigInteger order, BigInteger cofactor) {
        ECCurve curve = generator.getCurve();
        ECPoint affine = generator.normalize();
        boolean binary = curve.getField() instanceof PolynomialExtensionField;
        return new CurveSpecification(
                binary,
                modulusOf(curve),
                Optional.empty(),
                curve.getA().toBigInteger(),
                curve.getB().toBigInteger(),
                affine.getAffineXCoord().toBigInteger(),
                affine.getAffineYCoord().toBigInteger(),
                order,
                cofactor);
    }

    private static BigInteger modulusOf(ECCurve curve) {
        if (curve.getField() instanceof PolynomialExtensionField field) {
            return IntStream.of(field.getMinimalPolynomial().getExponentsPresent())
                    .mapToObj(Numbers::powerOfTwo)
                    .reduce(BigInteger.ZERO, BigInteger::or);
        }
        return curve.getField().getCharacteristic();
    }

    /** The number of elements in the field. */
    BigInteger fieldSize() {
        return binary ? Numbers.powerOfTwo(fieldBits()) : modulus;
    }

    int fieldBits() {
        return binary ? BinaryPolynomials.degree(modulus) : modulus.bitLength();
    }

    boolean isFieldElement(BigInteger value) {
        return Numbers.within(value, BigInteger.ZERO, fieldSize());
    }

    /** The form that {@link #parse} reads. */
    public String text() {
        String field = beta.map(element -> "binnorm: %#x, %#x".formatted(modulus, element))
                .orElseGet(() -> "%s: %#x".formatted(binary ? "binpoly" : "prime", modulus));
        return "%s; %s: %#x, %#x; %#x, %#x: %#x * %#x"
                .formatted(field, binary ? "binproj" : "primeproj", a, b, x, y, order, cofactor);
    }
}
