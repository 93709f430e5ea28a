package org.undercroft.tripe.keys;

import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.key.Key;
import org.undercroft.tripe.bulk.Attributes;

/** A long-term key that has been checked and is ready for use. */
public final class Identity {
    private final Key key;
    private final Suite suite;
    private final byte[] element;
    private final byte @Nullable [] scalar;

    private Identity(Key key, Suite suite, byte @Nullable [] scalar) {
        this.key = key;
        this.suite = suite;
        this.element = suite.group().publicElement(key);
        this.scalar = scalar;
    }

    public static Identity ofPublic(Key key, Algorithms algorithms) {
        return new Identity(key, Suite.chosenBy(new Attributes(key, algorithms)), null);
    }

    public static Identity ofPrivate(Key key, Algorithms algorithms) {
        Attributes attributes = new Attributes(key, algorithms);
        Suite suite = Suite.chosenBy(attributes);
        byte[] scalar = suite.group().privateScalar(key);
        Identity identity = new Identity(key, suite, scalar);
        if (suite.group().multiplyGenerator(scalar).filter(identity::hasElement).isEmpty()) {
            throw attributes.failure("has a public half that does not match its private half", "incorrect-public-key");
        }
        return identity;
    }

    public Key key() {
        return key;
    }

    public Suite suite() {
        return suite;
    }

    /** The public key. */
    public byte[] element() {
        return element.clone();
    }

    public boolean hasElement(byte[] other) {
        return MessageDigest.isEqual(element, other);
    }

    /** A valid element times the private key; empty if that is the identity. */
    public Optional<byte[]> multiply(byte[] other) {
        return suite.group().multiply(Objects.requireNonNull(scalar, "not a private key"), other);
    }
}
