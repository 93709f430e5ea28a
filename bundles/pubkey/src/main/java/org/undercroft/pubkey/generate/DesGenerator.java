package org.undercroft.pubkey.generate;

import java.util.Arrays;
import java.util.Set;
import org.bouncycastle.crypto.params.DESParameters;
import org.undercroft.api.command.UsageException;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;
import org.undercroft.pubkey.material.Numbers;
import org.undercroft.support.Printable;

/** One, two or three DES keys, with odd parity in each byte. */
public final class DesGenerator implements KeyGenerator {
    @Override
    public String name() {
        return "des";
    }

    @Override
    public boolean weak() {
        return true;
    }

    @Override
    public Set<Setting> settings() {
        return Set.of(Setting.BITS);
    }

    @Override
    public KeyData generate(Request request) {
        String bits = request.setting(Setting.BITS).orElse("56");
        if (!Set.of("56", "112", "168").contains(bits)) {
            throw new UsageException("a DES key must have 56, 112 or 168 bits, not '%s'".formatted(Printable.of(bits)));
        }
        byte[] secret = Numbers.randomBits(Integer.parseInt(bits) / 7 * 8, request.random());
        DESParameters.setOddParity(secret);
        KeyData data = new KeyData.Binary(KeyData.Flags.SYMMETRIC, secret);
        Arrays.fill(secret, (byte) 0);
        return data;
    }
}
