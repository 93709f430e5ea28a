package org.undercroft.keyring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.undercroft.api.key.Key;
import org.undercroft.testkit.fuzz.FuzzTarget;

/** Saving a keyring changes no key, and nor does writing a key's line afresh. */
class KeyringFuzzTest extends FuzzTarget {
    @Override
    protected void examine(byte[] input) throws Exception {
        Optional<KeyTable> table = unless(IOException.class, "ring:", () -> parse(input));
        if (table.isEmpty() || table.get().keys().isEmpty()) {
            return;
        }
        List<Key> keys = table.get().keys();
        assertThat(parse(table.get().toBytes()).keys()).isEqualTo(keys);
        for (Key key : keys) {
            if (key.comment().contains("\0")) {
                continue; // It is read, and saved as it was, but never written.
            }
            KeyTable fresh = new KeyTable("ring", Instant.EPOCH);
            fresh.put(key);
            assertThat(parse(fresh.toBytes()).keys()).containsExactly(key);
        }
    }

    private static KeyTable parse(byte[] content) throws IOException {
        return KeyTable.parse(
                content, "ring", Instant.EPOCH, warning -> assertThat(warning).startsWith("ring:"));
    }
}
