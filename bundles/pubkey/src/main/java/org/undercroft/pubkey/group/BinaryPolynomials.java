package org.undercroft.pubkey.group;

import java.math.BigInteger;

/** Polynomials over GF(2), each held as the integer with the same bits. */
final class BinaryPolynomials {
    private BinaryPolynomials() {}

    static int degree(BigInteger polynomial) {
        return polynomial.bitLength() - 1;
    }

    static BigInteger square(BigInteger polynomial, BigInteger modulus) {
        // Squaring doubles every exponent, which is to read the binary digits in base four.
        return remainder(new BigInteger(polynomial.toString(2), 4), modulus);
    }

    /** Rabin's test, for a degree of at least two. */
    static boolean isIrreducible(BigInteger polynomial) {
        BigInteger x = BigInteger.TWO;
        BigInteger power = x;
        int degree = degree(polynomial);
        for (int squarings = 1; squarings < degree; squarings++) {
            power = square(power, polynomial);
            if (degree % squarings == 0 && !coprime(polynomial, power.xor(x))) {
                return false;
            }
        }
        return square(power, polynomial).equals(x);
    }

    private static boolean coprime(BigInteger first, BigInteger second) {
        BigInteger larger = first;
        BigInteger smaller = second;
        while (smaller.signum() != 0) {
            BigInteger rest = remainder(larger, smaller);
            larger = smaller;
            smaller = rest;
        }
        return larger.equals(BigInteger.ONE);
    }

    private static BigInteger remainder(BigInteger dividend, BigInteger divisor) {
        BigInteger rest = dividend;
        while (degree(rest) >= degree(divisor)) {
            rest = rest.xor(divisor.shiftLeft(degree(rest) - degree(divisor)));
        }
        return rest;
    }
}
