package org.undercroft.pubkey.generate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Rules out the terms of arithmetic progressions that have a small factor. Every term must exceed the bound. */
final class Sieve {
    /** The terms {@code start + i * step}. */
    record Progression(BigInteger start, BigInteger step) {
        BigInteger term(long index) {
            return start.add(step.multiply(BigInteger.valueOf(index)));
        }
    }

    private final int[] primes;

    /** For each progression and prime, the first index of a term that the prime divides, or -1 if there is none. */
    private final List<int[]> firstMultiples = new ArrayList<>();

    /** No progression may have a factor common to all its terms. */
    Sieve(int bound, List<Progression> progressions) {
        primes = oddPrimesBelow(bound);
        for (Progression progression : progressions) {
            firstMultiples.add(IntStream.of(primes)
                    .map(prime -> firstMultiple(progression, prime))
                    .toArray());
        }
    }

    static int[] oddPrimesBelow(int bound) {
        BitSet odd = new BitSet();
        odd.set(1, bound / 2);
        for (int prime = 3; prime * prime < bound; prime += 2) {
            if (odd.get(prime / 2)) {
                for (int multiple = prime * prime; multiple < bound; multiple += 2 * prime) {
                    odd.clear(multiple / 2);
                }
            }
        }
        return odd.stream().map(half -> 2 * half + 1).toArray();
    }

    /** The indexes, from {@code from} on, at which no progression's term has a small factor. */
    long[] survivors(long from, int count) {
        BitSet alive = new BitSet();
        alive.set(0, count);
        for (int[] firsts : firstMultiples) {
            for (int i = 0; i < primes.length; i++) {
                if (firsts[i] >= 0) {
                    for (int at = Math.floorMod(firsts[i] - from, primes[i]); at < count; at += primes[i]) {
                        alive.clear(at);
                    }
                }
            }
        }
        return alive.stream().mapToLong(offset -> from + offset).toArray();
    }

    private static int firstMultiple(Progression progression, int prime) {
        BigInteger modulus = BigInteger.valueOf(prime);
        long step = progression.step().mod(modulus).longValue();
        long start = progression.start().mod(modulus).longValue();
        return step == 0 ? -1 : Math.floorMod(-start * inverse(step, prime), prime);
    }

    /** By Fermat's little theorem. */
    private static long inverse(long value, int prime) {
        long result = 1;
        long square = value;
        for (int exponent = prime - 2; exponent > 0; exponent >>= 1) {
            result = (exponent & 1) == 0 ? result : result * square % prime;
            square = square * square % prime;
        }
        return result;
    }
}
