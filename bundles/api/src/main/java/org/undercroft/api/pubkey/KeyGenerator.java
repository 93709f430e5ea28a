package org.undercroft.api.pubkey;

import java.security.SecureRandom;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.key.Key;
import org.undercroft.api.key.KeyData;

/** Makes key material, for {@code key add -a NAME}. */
@ConsumerType
public interface KeyGenerator extends Algorithm {
    /** A choice that the user may make, and the option of {@code key add} that makes it. */
    enum Setting {
        /** {@code -b}, in decimal. */
        BITS,
        /** {@code -B}, in decimal. */
        SUBGROUP_BITS,
        /** {@code -C}: the name or specification of a curve or group. */
        GROUP,
        /** {@code -E}, in decimal. */
        PUBLIC_EXPONENT,
        /** {@code -L}, with an empty value. */
        LIM_LEE,
        /** {@code -K}, with an empty value. */
        KCDSA,
        /** {@code -S}, with an empty value. */
        SUBGROUP
    }

    /** What the user asked for. */
    @ProviderType
    interface Request {
        Optional<String> setting(Setting setting);

        /** The key named by {@code -p}. Its attributes are inherited without the generator's help. */
        Optional<Key> parameters();

        /** The only source of randomness, so that the same seed gives the same key. */
        SecureRandom random();

        /** Whether {@link #random} follows from a seed that is recorded on the key, by {@code -s} or {@code -n}. */
        default boolean seeded() {
            return false;
        }

        /** Whether {@code -q} asks to skip slow checks of a given group. */
        boolean quiet();

        /** Reports a step in a long search, such as "p". Throws if the user has given up, so call it often. */
        void progress(String stage);

        void warn(String message);

        /** Records an attribute on the new key. */
        void attribute(String name, String value);
    }

    /** The settings that it honours. Any other is refused before {@link #generate} is called. */
    Set<Setting> settings();

    KeyData generate(Request request);
}
