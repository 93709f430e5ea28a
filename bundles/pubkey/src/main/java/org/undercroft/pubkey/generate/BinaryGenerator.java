package org.undercroft.pubkey.generate;

import java.util.Arrays;
import java.util.Set;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.pubkey.material.Numbers;

/** Random bits. */
public final class BinaryGenerator implements KeyGenerator {
    @Override
    public String name() {
        return "binary";
    }

    @Override
    public Set<Setting> settings() {
        return Set.of(Setting.BITS);
    }

    @Override
    public KeyData generate(Request request) {
        int bits = new Size(Setting.BITS, "a binary key", 1, 65_536).read(request, 256);
        byte[] secret = Numbers.randomBits(bits, request.random());
        KeyData data = new KeyData.Binary(KeyData.Flags.SYMMETRIC, secret);
        Arrays.fill(secret, (byte) 0);
        return data;
    }
}
