package org.undercroft.pubkey.kem;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyException;
import org.undercroft.api.pubkey.Group;
import org.undercroft.api.pubkey.Kem;
import org.undercroft.pubkey.group.CheckedGroup;
import org.undercroft.pubkey.material.Components;

/** Sends an ephemeral public element, and hashes it together with the shared one. */
public record DiffieHellmanKem(String name, Function<Key, ? extends CheckedGroup> groups, Order order) implements Kem {
    /** Which of the two elements is hashed first. */
    public enum Order {
        SHARED_FIRST,
        PUBLIC_FIRST
    }

    @Override
    public Encapsulation encapsulate(Key recipient, Hash hash, SecureRandom random) {
        Group group = groups.apply(recipient);
        byte[] element = group.publicElement(recipient);
        byte[] scalar = group.randomScalar(random);
        try {
            byte[] sent = group.multiplyGenerator(scalar).orElseThrow(() -> degenerate(recipient));
            byte[] shared = group.multiply(scalar, element).orElseThrow(() -> degenerate(recipient));
            return new Encapsulation(sent, distil(hash, shared, sent));
        } finally {
            Arrays.fill(scalar, (byte) 0);
        }
    }

    @Override
    public Optional<byte[]> decapsulate(Key recipient, Hash hash, byte[] publicValue) {
        Group group = groups.apply(recipient);
        byte[] scalar = group.privateScalar(recipient);
        try {
            return group.isValid(publicValue)
                    ? group.multiply(scalar, publicValue).map(shared -> distil(hash, shared, publicValue))
                    : Optional.empty();
        } finally {
            Arrays.fill(scalar, (byte) 0);
        }
    }

    @Override
    public boolean undersized(Key key) {
        return groups.apply(key).undersized();
    }

    @Override
    public Optional<String> check(Key key) {
        return groups.apply(key).check(key);
    }

    private byte[] distil(Hash hash, byte[] shared, byte[] sent) {
        byte[] secret = order == Order.SHARED_FIRST ? hash.of(shared, sent) : hash.of(sent, shared);
        Arrays.fill(shared, (byte) 0);
        return secret;
    }

    private static KeyException degenerate(Key key) {
        return Components.unsuitable(key, "its group has a small subgroup");
    }
}
