package org.undercroft.pubkey.generate;

import java.math.BigInteger;
import java.util.Set;
import java.util.function.Predicate;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.pubkey.generate.PrimeSearch.Range;
import org.undercroft.pubkey.material.RsaPrivateKey;
import org.undercroft.pubkey.material.RsaPublicKey;
import org.undercroft.support.Printable;

/** RSA keys from strong primes. */
public final class RsaGenerator implements KeyGenerator {
    @Override
    public String name() {
        return "rsa";
    }

    @Override
    public Set<Setting> settings() {
        return Set.of(Setting.BITS, Setting.PUBLIC_EXPONENT);
    }

    @Override
    public KeyData generate(Request request) {
        int bits = Size.modulusBits(request);
        BigInteger e = exponent(request, bits);
        Predicate<BigInteger> admitsExponent =
                prime -> prime.subtract(BigInteger.ONE).gcd(e).equals(BigInteger.ONE);
        BigInteger p = new PrimeSearch(request, "p").strong(Range.ofRoots(bits), admitsExponent);
        BigInteger q = new PrimeSearch(request, "q")
                .strong(Range.ofRoots(bits), admitsExponent.and(prime -> !prime.equals(p)));
        return RsaPrivateKey.fromPrimes(p.max(q), p.min(q), e).data();
    }

    private static BigInteger exponent(Request request, int modulusBits) {
        String text = request.setting(Setting.PUBLIC_EXPONENT).orElse("65537");
        BigInteger e = text.matches("[0-9]{1,100}") ? new BigInteger(text) : BigInteger.ZERO;
        if (!RsaPublicKey.isExponent(e) || e.bitLength() >= modulusBits) {
            throw new UsageException("the public exponent must be odd, at least 3, and of at most %d bits, not '%s'"
                    .formatted(Math.min(RsaPublicKey.LARGEST_EXPONENT_BITS, modulusBits - 1), Printable.of(text)));
        }
        return e;
    }
}
