package org.undercroft.pubkey.generate;

import java.math.BigInteger;
import java.util.Base64;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.key.Key;
import org.undercroft.api.pubkey.KeyGenerator.Request;
import org.undercroft.api.pubkey.KeyGenerator.Setting;
import org.undercroft.pubkey.group.CyclicGroup;
import org.undercroft.pubkey.group.PrimeGroup;
import org.undercroft.pubkey.material.Numbers;

/**
 * DSA groups by the method of FIPS 186-2, with any sizes and a sequential search for q. The group always follows from
 * a recorded seed, so that anyone can check that it was not contrived.
 */
public record DsaGroupSource(Algorithms algorithms) implements GroupSource {
    private static final String SEED_ALGORITHM = "dsarand";

    @Override
    public Set<Setting> settings() {
        return Set.of(Setting.BITS, Setting.SUBGROUP_BITS);
    }

    @Override
    public CyclicGroup inherit(Key parameters) {
        return PrimeGroup.of(parameters);
    }

    @Override
    public CyclicGroup choose(Request request) {
        int bits = Size.modulusBits(request);
        int orderBits = Size.subgroupBits(request, bits <= 1024 ? 160 : 256, bits - DhGroupSource.LEAST_COFACTOR_BITS);
        IntFunction<byte[]> stream = stream(request, orderBits);
        BigInteger q;
        do {
            BigInteger start = draw(stream, orderBits).xor(draw(stream, orderBits));
            q = new PrimeSearch(request, "q").next(start.setBit(orderBits - 1).setBit(0));
        } while (q.bitLength() > orderBits);
        BigInteger smallPrimes = IntStream.of(Sieve.oddPrimesBelow(4 * bits))
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ONE, BigInteger::multiply);
        for (int count = 0; ; count++) {
            request.progress("p");
            BigInteger x = draw(stream, bits).setBit(bits - 1);
            BigInteger p = x.subtract(x.mod(q.shiftLeft(1))).add(BigInteger.ONE);
            if (p.bitLength() == bits && p.gcd(smallPrimes).equals(BigInteger.ONE) && Numbers.isPrime(p)) {
                request.attribute("count", Integer.toString(count));
                return DhGroupSource.subgroup(p, q);
            }
        }
    }

    /** The user's seeded stream, or else one from a new seed. The private key is never drawn from the latter. */
    private IntFunction<byte[]> stream(Request request, int orderBits) {
        if (request.seeded()) {
            return length -> Numbers.randomBits(8 * length, request.random());
        }
        byte[] seed = Numbers.randomBits(8 * Math.ceilDiv(Math.max(160, orderBits), 8), request.random());
        request.attribute("seed", Base64.getEncoder().encodeToString(seed));
        request.attribute("seedalg", SEED_ALGORITHM);
        return algorithms.require(Cipher.class, SEED_ALGORITHM).keyed(seed)::stream;
    }

    private static BigInteger draw(IntFunction<byte[]> stream, int bits) {
        return Numbers.fromBytes(stream.apply(Math.ceilDiv(bits, 8))).mod(Numbers.powerOfTwo(bits));
    }
}
