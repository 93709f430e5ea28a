package org.undercroft.pubkey.generate;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.pubkey.generate.PrimeSearch.Range;
import org.undercroft.pubkey.group.BuiltInPrimeGroup;
import org.undercroft.pubkey.group.CyclicGroup;
import org.undercroft.pubkey.group.PrimeGroup;
import org.undercroft.pubkey.material.Numbers;

/** Diffie-Hellman groups: given, or made from a safe, Schnorr, Lim-Lee or KCDSA prime. */
public record DhGroupSource(Algorithms algorithms) implements GroupSource {
    private static final int STANDARD_FACTOR_BITS = 256;

    /** The room that p must leave above q, so that there are primes to be found. */
    static final int LEAST_COFACTOR_BITS = 32;

    @Override
    public Set<Setting> settings() {
        return Set.of(
                Setting.BITS, Setting.SUBGROUP_BITS, Setting.GROUP, Setting.LIM_LEE, Setting.KCDSA, Setting.SUBGROUP);
    }

    @Override
    public CyclicGroup inherit(Key parameters) {
        return PrimeGroup.of(parameters);
    }

    @Override
    public CyclicGroup standard(Request request) {
        return BuiltInPrimeGroup.standard();
    }

    @Override
    public CyclicGroup choose(Request request) {
        Set<Setting> given = settings().stream()
                .filter(setting -> request.setting(setting).isPresent())
                .collect(Collectors.toSet());
        if (given.contains(Setting.GROUP)) {
            refuseIf(given.size() > 1, "-C gives the whole group, so -b, -B, -L, -K and -S cannot go with it");
            return PrimeGroup.parse(request.setting(Setting.GROUP).orElseThrow(), algorithms);
        }
        boolean limLee = given.contains(Setting.LIM_LEE);
        boolean kcdsa = given.contains(Setting.KCDSA);
        refuseIf(limLee && kcdsa, "-L and -K ask for different kinds of prime; choose one");
        int bits = Size.modulusBits(request);
        if (limLee || kcdsa) {
            int factorBits = Size.subgroupBits(request, STANDARD_FACTOR_BITS, bits / 2);
            int factors = kcdsa ? 2 : bits / factorBits;
            return factored(request, bits, factorBits, factors, kcdsa || given.contains(Setting.SUBGROUP));
        }
        // Here q is prime in any case, which is all that -S asks.
        return given.contains(Setting.SUBGROUP_BITS) ? schnorr(request, bits) : safe(request, bits);
    }

    /** The group of prime order q, with the first generator that FIPS 186 finds. */
    static PrimeGroup subgroup(BigInteger p, BigInteger q) {
        BigInteger cofactor = p.subtract(ONE).divide(q);
        BigInteger g = Stream.iterate(TWO, ONE::add)
                .map(base -> base.modPow(cofactor, p))
                .filter(power -> !power.equals(ONE))
                .findFirst()
                .orElseThrow();
        return new PrimeGroup(p, q, g);
    }

    private static PrimeGroup safe(Request request, int bits) {
        if (bits >= Numbers.SAFE_MODULUS_BITS && !request.quiet()) {
            request.warn(
                    "finding a safe prime of %d bits can take many minutes; -LS takes seconds, and -C ffdhe3072 none"
                            .formatted(bits));
        }
        BigInteger q = new PrimeSearch(request, "p").withPartner(Range.ofBits(bits - 1), TWO);
        return squares(q.shiftLeft(1).add(ONE));
    }

    private static PrimeGroup schnorr(Request request, int bits) {
        int orderBits = Size.subgroupBits(request, STANDARD_FACTOR_BITS, bits - LEAST_COFACTOR_BITS);
        BigInteger q = new PrimeSearch(request, "q").any(Range.ofBits(orderBits));
        return subgroup(new PrimeSearch(request, "p").above(Range.ofBits(bits), q), q);
    }

    /**
     * A prime one above twice a product of {@code count} primes. All have {@code factorBits} bits but the last, which
     * takes up the slack. The first is chosen last, because a small number is the cheapest to search over.
     */
    private static PrimeGroup factored(Request request, int bits, int factorBits, int count, boolean primeOrder) {
        PrimeSearch search = new PrimeSearch(request, "factors");
        List<BigInteger> factors = new ArrayList<>();
        while (factors.size() < count - 2) {
            factors.add(search.any(Range.ofBits(factorBits)));
        }
        // A multiplier just above a power of two leaves the first factor most of its range.
        BigInteger least = Numbers.powerOfTwo(bits - factorBits);
        Range multipliers = new Range(least, least.add(least.shiftRight(2)));
        factors.add(search.any(multipliers.dividedBy(twiceProduct(factors))));
        BigInteger multiplier = twiceProduct(factors);
        Range orders = new Range(
                Numbers.powerOfTwo(factorBits - 1),
                Range.ofBits(bits).dividedBy(multiplier).limit());
        BigInteger q = new PrimeSearch(request, "p").withPartner(orders, multiplier);
        factors.addFirst(q);
        request.attribute(
                PrimeGroup.FACTORS, factors.stream().map(BigInteger::toString).collect(Collectors.joining(", ")));
        BigInteger p = multiplier.multiply(q).add(ONE);
        return primeOrder ? subgroup(p, q) : squares(p);
    }

    /** The group of order (p - 1) / 2. */
    private static PrimeGroup squares(BigInteger p) {
        return new PrimeGroup(p, p.shiftRight(1), BigInteger.valueOf(4));
    }

    private static BigInteger twiceProduct(List<BigInteger> factors) {
        return factors.stream().reduce(TWO, BigInteger::multiply);
    }

    private static void refuseIf(boolean conflict, String message) {
        if (conflict) {
            throw new UsageException(message);
        }
    }
}
