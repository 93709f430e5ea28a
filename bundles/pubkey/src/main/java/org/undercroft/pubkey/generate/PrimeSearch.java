package org.undercroft.pubkey.generate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.pubkey.generate.Sieve.Progression;
import org.undercroft.pubkey.material.Numbers;

/**
 * Finds primes of 32 bits or more. Each is the first suitable one from a random start, so it depends on the request's
 * randomness alone, and not on the sieve or the number of processors.
 *
 * @param stage what to call this search in progress reports
 */
record PrimeSearch(Request request, String stage) {
    /** Below this size a test costs less than handing it to another thread. */
    private static final int LEAST_PARALLEL_BITS = 1000;

    /** The numbers from {@code least} up to but not including {@code limit}. */
    record Range(BigInteger least, BigInteger limit) {
        static Range ofBits(int bits) {
            return new Range(Numbers.powerOfTwo(bits - 1), Numbers.powerOfTwo(bits));
        }

        /** The numbers whose products with one another have exactly {@code bits} bits. */
        static Range ofRoots(int bits) {
            return new Range(
                    Numbers.powerOfTwo(bits - 1).sqrt().add(ONE),
                    Numbers.powerOfTwo(bits).sqrt());
        }

        /** Numbers whose products with {@code factor} lie in this range. */
        Range dividedBy(BigInteger factor) {
            return new Range(least.add(factor).subtract(ONE).divide(factor), limit.divide(factor));
        }
    }

    BigInteger any(Range range) {
        return congruent(range, ONE, TWO, _ -> true);
    }

    /** A prime that is one more than a multiple of the odd {@code factor}. */
    BigInteger above(Range range, BigInteger factor) {
        return congruent(range, ONE, factor.shiftLeft(1), _ -> true);
    }

    /** The first prime from the odd {@code start} on. */
    BigInteger next(BigInteger start) {
        return scan(List.of(new Progression(start, TWO)), start.shiftLeft(1), _ -> true)
                .orElseThrow();
    }

    /** A prime q for which {@code multiplier} * q + 1 is prime too. The multiplier is even. */
    BigInteger withPartner(Range range, BigInteger multiplier) {
        while (true) {
            BigInteger start = start(range, ONE, TWO);
            Progression partners = new Progression(start.multiply(multiplier).add(ONE), multiplier.shiftLeft(1));
            Optional<BigInteger> found = scan(List.of(new Progression(start, TWO), partners), range.limit(), _ -> true);
            if (found.isPresent()) {
                return found.get();
            }
        }
    }

    /**
     * A strong prime p, by Gordon's method: p - 1 has a large prime factor r, p + 1 has one too, and so has r - 1.
     * The range must be of 128 bits or more.
     */
    BigInteger strong(Range range, Predicate<BigInteger> suitable) {
        int factorBits = range.least().bitLength() / 2 - 16;
        BigInteger s = any(Range.ofBits(factorBits));
        BigInteger r = above(Range.ofBits(factorBits), any(Range.ofBits(factorBits - 16)));
        BigInteger twiceS = s.shiftLeft(1);
        BigInteger residue = twiceS.multiply(s.modInverse(r)).subtract(ONE);
        return congruent(range, residue, twiceS.multiply(r), suitable);
    }

    private BigInteger congruent(Range range, BigInteger residue, BigInteger step, Predicate<BigInteger> suitable) {
        while (true) {
            Optional<BigInteger> found =
                    scan(List.of(new Progression(start(range, residue, step), step)), range.limit(), suitable);
            if (found.isPresent()) {
                return found.get();
            }
        }
    }

    private BigInteger start(Range range, BigInteger residue, BigInteger step) {
        BigInteger drawn = Numbers.random(range.least(), range.limit(), request.random());
        return drawn.add(residue.subtract(drawn).mod(step));
    }

    /** The earliest term of the first progression, below {@code limit}, at whose index every progression is prime. */
    private Optional<BigInteger> scan(
            List<Progression> progressions, BigInteger limit, Predicate<BigInteger> suitable) {
        Progression main = progressions.getFirst();
        int bits = main.start().bitLength();
        // Sieving deeper pays as tests get dearer, and as more of them are needed.
        int bound = (int) Math.min(1 << 23, (long) bits * bits / (progressions.size() == 1 ? 16 : 1));
        int window = Math.max(4096, bound / 16);
        int batch = progressions.getLast().start().bitLength() < LEAST_PARALLEL_BITS
                ? 1
                : 2 * Runtime.getRuntime().availableProcessors();
        Sieve sieve = new Sieve(bound, progressions);
        for (long from = 0; main.term(from).compareTo(limit) < 0; from += window) {
            long[] survivors = sieve.survivors(from, window);
            for (int at = 0; at < survivors.length; at += batch) {
                request.progress(stage);
                LongStream indexes = Arrays.stream(survivors, at, Math.min(survivors.length, at + batch));
                Optional<BigInteger> found = (batch > 1 ? indexes.parallel() : indexes)
                        .filter(index -> suitable.test(main.term(index)) && allPrime(progressions, index))
                        .mapToObj(main::term)
                        .findFirst();
                if (found.isPresent()) {
                    return found.filter(prime -> prime.compareTo(limit) < 0);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean allPrime(List<Progression> progressions, long index) {
        List<BigInteger> terms =
                progressions.stream().map(each -> each.term(index)).toList();
        // One cheap test of each comes before the thorough tests, which a lone prime would only waste.
        return terms.stream()
                        .allMatch(term -> TWO.modPow(term.subtract(ONE), term).equals(ONE))
                && terms.stream().allMatch(Numbers::isPrime);
    }
}
