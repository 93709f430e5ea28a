package org.undercroft.pubkey.generate;

import java.math.BigInteger;
import java.util.Set;
import java.util.function.Predicate;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.pubkey.generate.PrimeSearch.Range;
import org.undercroft.pubkey.material.Components;

/** Blum-Blum-Shub keys: strong primes that are 3 modulo 4, with (p - 1) / 2 and (q - 1) / 2 coprime. */
public final class BbsGenerator implements KeyGenerator {
    @Override
    public String name() {
        return "bbs";
    }

    @Override
    public Set<Setting> settings() {
        return Set.of(Setting.BITS);
    }

    @Override
    public KeyData generate(Request request) {
        int bits = Size.modulusBits(request);
        Predicate<BigInteger> threeModuloFour = prime -> prime.testBit(1);
        BigInteger p = new PrimeSearch(request, "p").strong(Range.ofRoots(bits), threeModuloFour);
        Predicate<BigInteger> longestPeriod =
                prime -> prime.shiftRight(1).gcd(p.shiftRight(1)).equals(BigInteger.ONE);
        BigInteger q = new PrimeSearch(request, "q").strong(Range.ofRoots(bits), threeModuloFour.and(longestPeriod));
        KeyData primes =
                KeyData.Struct.empty().with("p", Components.privateInteger(p)).with("q", Components.privateInteger(q));
        return KeyData.Struct.empty()
                .with("n", Components.publicInteger(p.multiply(q)))
                .with(Components.PRIVATE, primes);
    }
}
