package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.undercroft.pubkey.material.Numbers;

/** The checks of SEC 1, section 3.1, that remain once a specification is known to define a curve and a point on it. */
final class CurveChecks {
    private static final int LEAST_EMBEDDING_DEGREE = 100;

    private CurveChecks() {}

    static Optional<String> flaw(CurveSpecification curve, CurveArithmetic arithmetic) {
        BigInteger order = curve.order();
        BigInteger points = order.multiply(curve.cofactor());
        BigInteger fieldSize = curve.fieldSize();
        BigInteger trace = fieldSize.add(BigInteger.ONE).subtract(points);
        if (!Numbers.isPrime(order)) {
            return Optional.of("the order is not prime");
        }
        if (!arithmetic.inSubgroup(arithmetic.generator())) {
            return Optional.of("the generator does not have the stated order");
        }
        if (trace.pow(2).compareTo(fieldSize.shiftLeft(2)) > 0) {
            return Optional.of("the cofactor is wrong");
        }
        if (curve.cofactor().compareTo(Numbers.powerOfTwo(Math.max(2, order.bitLength() / 16))) > 0) {
            return Optional.of("the cofactor is too large");
        }
        if (points.equals(fieldSize)) {
            return Optional.of("the curve is anomalous");
        }
        if (curve.binary() && !Numbers.isPrime(BigInteger.valueOf(curve.fieldBits()))) {
            return Optional.of("the field's degree is not prime");
        }
        boolean embeds = Stream.iterate(
                        fieldSize.mod(order), power -> power.multiply(fieldSize).mod(order))
                .limit(LEAST_EMBEDDING_DEGREE - 1)
                .anyMatch(BigInteger.ONE::equals);
        return embeds ? Optional.of("the embedding degree is too small") : Optional.empty();
    }
}
