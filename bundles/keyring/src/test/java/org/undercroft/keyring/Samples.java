package org.undercroft.keyring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.undercroft.algorithms.Registry;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;
import org.undercroft.api.key.Keyring;
import org.undercroft.api.key.Keyrings;
import org.undercroft.ciphers.Ciphers;

/** What this bundle's tests start from. */
final class Samples {
    static final Registry ALGORITHMS = new Registry();
    static final Keyrings KEYRINGS = new FileKeyrings(ALGORITHMS);
    static final KeyData SECRET = new KeyData.Binary(KeyData.Flags.SYMMETRIC, new byte[] {1, 2, 3});

    static {
        Ciphers.catalogue().forEach(ALGORITHMS::add);
    }

    private Samples() {}

    static Key key(int id, String tag) {
        return new Key(id, "test", tag, SECRET, Key.FOREVER, Key.FOREVER, Map.of(), "");
    }

    static Keyring parse(String text) throws IOException {
        return KEYRINGS.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "ring");
    }

    static String format(List<Key> keys) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        KEYRINGS.write(out, keys);
        return out.toString(UTF_8);
    }
}
