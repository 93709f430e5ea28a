package org.undercroft.pubkey.generate;

import java.util.Set;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.pubkey.material.ByteKeys;
import org.undercroft.pubkey.material.Numbers;

/** A key pair whose private half is just random bytes. */
public record ByteKeyGenerator(ByteKeys keys) implements KeyGenerator {
    @Override
    public String name() {
        return keys.name();
    }

    @Override
    public Set<Setting> settings() {
        return Set.of();
    }

    @Override
    public KeyData generate(Request request) {
        return keys.pairData(Numbers.randomBits(8 * keys.keySize(), request.random()));
    }
}
