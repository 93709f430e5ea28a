package org.undercroft.pubkey.sign;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bouncycastle.util.BigIntegers;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.pubkey.group.CyclicGroup;
import org.undercroft.pubkey.material.Components;
import org.undercroft.pubkey.material.Numbers;

/** Arithmetic that the signature schemes over a {@link CyclicGroup} share. */
final class Scalars {
    /** A sound group needs a second nonce about once in as many signatures as it has elements. */
    static final int MOST_NONCES = 64;

    private Scalars() {}

    /** The inverse of a secret, in constant time. */
    static BigInteger invert(BigInteger secret, CyclicGroup group, Key key) {
        try {
            return BigIntegers.modOddInverse(group.order(), secret);
        } catch (ArithmeticException | IllegalArgumentException e) {
            throw degenerate(key);
        }
    }

    static KeyException degenerate(Key key) {
        return Components.unsuitable(key, "the order of its group is small, or has a small factor");
    }

    /** A signature: {@code first}, then {@code second} as wide as the group's order. */
    static byte[] join(byte[] first, BigInteger second, CyclicGroup group) {
        return ByteBuffer.allocate(first.length + group.scalarSize())
                .put(first)
                .put(Numbers.toBytes(second, group.scalarSize()))
                .array();
    }

    static byte[] first(byte[] signature, CyclicGroup group) {
        return Arrays.copyOf(signature, signature.length - group.scalarSize());
    }

    static BigInteger second(byte[] signature, CyclicGroup group) {
        return new BigInteger(1, signature, signature.length - group.scalarSize(), group.scalarSize());
    }
}
