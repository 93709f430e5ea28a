package org.undercroft.pubkey.material;

import java.math.BigInteger;
import java.util.Optional;
import org.bouncycastle.math.Primes;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;

/** An RSA modulus and public exponent. */
public record RsaPublicKey(BigInteger n, BigInteger e) {
    public static final int LARGEST_EXPONENT_BITS = 256;

    /** The usable public half of {@code key}. */
    public static RsaPublicKey of(Key key) {
        RsaPublicKey rsa = new RsaPublicKey(Components.integer(key, "n"), Components.integer(key, "e"));
        rsa.defect().ifPresent(defect -> {
            throw Components.unsuitable(key, defect);
        });
        return rsa;
    }

    /** What is wrong with either half of {@code key}. */
    public static Optional<String> check(Key key) {
        RsaPublicKey rsa = of(key);
        return Components.hasPrivate(key) ? RsaPrivateKey.of(key).flaw() : rsa.flaw();
    }

    public static boolean isExponent(BigInteger e) {
        return e.testBit(0) && Numbers.within(e, BigInteger.TWO, Numbers.powerOfTwo(LARGEST_EXPONENT_BITS));
    }

    /** What makes it unusable. Quick. */
    public Optional<String> defect() {
        if (n.signum() <= 0 || !n.testBit(0) || n.bitLength() > Numbers.LARGEST_MODULUS_BITS) {
            return Optional.of("n is not an odd number of at most " + Numbers.LARGEST_MODULUS_BITS + " bits");
        }
        return isExponent(e) && e.compareTo(n) < 0 ? Optional.empty() : Optional.of("e is even or out of range");
    }

    /** What shows, without its factors, that the modulus is easy to break. */
    public Optional<String> flaw() {
        return defect().or(() -> Primes.hasAnySmallFactors(n) || Numbers.isPrime(n)
                ? Optional.of("n is not a product of large primes")
                : Optional.empty());
    }

    public boolean undersized() {
        return n.bitLength() < Numbers.SAFE_MODULUS_BITS;
    }

    /** Of every input and output, in bytes. */
    public int width() {
        return Numbers.width(n);
    }

    /** Whether bytes from outside are a residue of the right width. */
    public boolean accepts(byte[] value) {
        return value.length == width() && Numbers.fromBytes(value).compareTo(n) < 0;
    }

    public byte[] apply(byte[] value) {
        return Numbers.toBytes(Numbers.fromBytes(value).modPow(e, n), width());
    }

    public KeyData.Struct data() {
        return KeyData.Struct.empty().with("n", Components.publicInteger(n)).with("e", Components.publicInteger(e));
    }
}
