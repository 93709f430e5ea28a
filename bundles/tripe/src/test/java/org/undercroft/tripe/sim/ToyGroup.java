package org.undercroft.tripe.sim;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Optional;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.Group;
import org.undercroft.api.pubkey.GroupFamily;

/** The integers modulo a prime, under addition. It is useless for security, but thousands of exchanges cost nothing. */
final class ToyGroup implements Group, GroupFamily {
    private static final BigInteger ORDER = BigInteger.TWO.pow(61).subtract(BigInteger.ONE);
    private static final byte[] GENERATOR = bytes(0x0123_4567_89ab_cdefL);

    @Override
    public String name() {
        return "toy";
    }

    @Override
    public Group groupOf(Key key) {
        return this;
    }

    @Override
    public int scalarSize() {
        return Long.BYTES;
    }

    @Override
    public int elementSize() {
        return Long.BYTES;
    }

    @Override
    public int orderBits() {
        return ORDER.bitLength();
    }

    @Override
    public byte[] publicElement(Key key) {
        return multiplyGenerator(privateScalar(key)).orElseThrow();
    }

    @Override
    public byte[] privateScalar(Key key) {
        return key.component("", KeyData.Binary.class).value().copy();
    }

    @Override
    public byte[] randomScalar(SecureRandom random) {
        return bytes(random.nextLong(1, ORDER.longValue()));
    }

    @Override
    public Optional<byte[]> multiplyGenerator(byte[] scalar) {
        return multiply(scalar, GENERATOR);
    }

    @Override
    public Optional<byte[]> multiply(byte[] scalar, byte[] element) {
        return Optional.of(bytes(new BigInteger(1, scalar)
                        .multiply(new BigInteger(1, element))
                        .mod(ORDER)
                        .longValue()))
                .filter(this::isValid);
    }

    @Override
    public boolean isValid(byte[] element) {
        BigInteger value = new BigInteger(1, element);
        return value.signum() > 0 && value.compareTo(ORDER) < 0;
    }

    @Override
    public byte[] toVariable(byte[] element) {
        return element.clone();
    }

    @Override
    public Optional<byte[]> readVariable(ByteBuffer from) {
        return from.remaining() < Long.BYTES
                ? Optional.empty()
                : Optional.of(bytes(from.getLong())).filter(this::isValid);
    }

    private static byte[] bytes(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }
}
