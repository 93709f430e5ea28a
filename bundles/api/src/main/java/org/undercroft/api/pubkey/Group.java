package org.undercroft.api.pubkey;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.undercroft.api.key.Key;

/**
 * A group for Diffie-Hellman. Thread-safe, and equal to another with the same parameters. Scalars and elements are
 * byte strings of fixed sizes, and equal elements have equal bytes.
 */
@ConsumerType
public interface Group {
    int scalarSize();

    int elementSize();

    int orderBits();

    /** The key's validated public element. */
    byte[] publicElement(Key key);

    /** The key's private scalar, which the caller wipes. */
    byte[] privateScalar(Key key);

    byte[] randomScalar(SecureRandom random);

    /** The generator times {@code scalar}; empty if that is the identity. */
    Optional<byte[]> multiplyGenerator(byte[] scalar);

    /** A valid {@code element} times {@code scalar}; empty if that is the identity. */
    Optional<byte[]> multiply(byte[] scalar, byte[] element);

    /** Whether bytes from outside are an element of the group, other than the identity. */
    boolean isValid(byte[] element);

    /** TrIPE's variable-length form of {@code element}. */
    byte[] toVariable(byte[] element);

    /** Reads that form. Empty if it is cut short, not canonical, or not {@linkplain #isValid valid}. */
    Optional<byte[]> readVariable(ByteBuffer from);
}
