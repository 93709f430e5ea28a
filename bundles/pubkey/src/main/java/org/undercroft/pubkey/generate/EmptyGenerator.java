package org.undercroft.pubkey.generate;

import java.util.Set;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.pubkey.KeyGenerator;

/** A key with no content, which exists to pass its attributes on to others. */
public final class EmptyGenerator implements KeyGenerator {
    @Override
    public String name() {
        return "empty";
    }

    @Override
    public Set<Setting> settings() {
        return Set.of();
    }

    @Override
    public KeyData generate(Request request) {
        return new KeyData.Text(KeyData.Flags.SHARED, ".");
    }
}
