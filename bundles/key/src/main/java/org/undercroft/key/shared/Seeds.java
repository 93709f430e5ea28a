package org.undercroft.key.shared;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.key.Key;

/** The attributes that record seeded generation. Whoever has them can make the key again. */
public final class Seeds {
    public static final String SEED = "seed";
    public static final String ALGORITHM = "seedalg";

    private Seeds() {}

    /** Whether the named cipher is meant for stretching a seed. */
    public static boolean isGenerator(String cipher) {
        return cipher.equals("dsarand") || cipher.endsWith("-mgf");
    }

    public static List<String> generators(Algorithms algorithms) {
        return algorithms.names(Cipher.class).stream()
                .filter(Seeds::isGenerator)
                .toList();
    }

    /** Whether the key's attributes give away its secret components. */
    public static boolean reveal(Key key) {
        return key.attributes().containsKey(SEED)
                && key.attributes().containsKey(ALGORITHM)
                && Filter.hasSecret(key.data());
    }

    /** The key's attributes, but for a seed that would give it away. */
    public static Map<String, String> safeAttributes(Key key) {
        Map<String, String> safe = new LinkedHashMap<>(key.attributes());
        if (reveal(key)) {
            safe.remove(SEED);
        }
        return safe;
    }
}
