package org.undercroft.tripe.bulk;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Sizes;
import org.undercroft.api.key.Key;
import org.undercroft.api.tripe.AdminFailure;

/** The algorithms that a key's attributes choose. A bad choice throws an {@link AdminFailure}. */
public record Attributes(Key key, Algorithms algorithms) {
    private static final Pattern WITH_BITS = Pattern.compile("(.+)/([0-9]{1,4})");
    private static final int SHORTEST_TAG = 8;

    /** An algorithm's name, and the bits of tag that follow it after a slash. */
    record Tagged(String name, Optional<String> bits) {}

    public String get(String attribute, String fallback) {
        return key.attribute(attribute).orElse(fallback);
    }

    public Hash hash() {
        return find(Hash.class, "hash", get("hash", "rmd160"));
    }

    /** {@code role} completes the code {@code unknown-}. */
    public <T extends Algorithm> T find(Class<T> kind, String role, String name) {
        return algorithms.find(kind, name).orElseThrow(() -> unknown(role, name));
    }

    public AdminFailure unknown(String role, String name) {
        return failure("names the unknown %s '%s'".formatted(role.replace('-', ' '), name), "unknown-" + role, name);
    }

    /** {@code fault} continues a sentence that starts with the key. */
    public AdminFailure failure(String fault, String... tokens) {
        return new AdminFailure("key '%s' %s; see: key list -v %s".formatted(key.name(), fault, key.name()), tokens);
    }

    Optional<Tagged> mac() {
        return key.attribute("mac").map(text -> {
            Matcher parts = WITH_BITS.matcher(text);
            return parts.matches()
                    ? new Tagged(parts.group(1), Optional.of(parts.group(2)))
                    : new Tagged(text, Optional.empty());
        });
    }

    /** The bytes in a tag of so many bits. */
    int tagSize(String bits, Sizes allowed) {
        int count = bits.matches("[0-9]{1,4}") ? Integer.parseInt(bits) : 0;
        int size = count / Byte.SIZE;
        if (count % Byte.SIZE != 0 || size < SHORTEST_TAG || !allowed.allows(size)) {
            throw failure(
                    "asks for a tag of " + bits + " bits, which is too short or does not suit", "bad-tag-length", bits);
        }
        return size;
    }

    /** The longest key that the hash can supply. */
    int keySize(Algorithm algorithm, Sizes allowed) {
        return allowed.largestUpTo(hash().size())
                .orElseThrow(() ->
                        failure("has a hash too short to key " + algorithm.name(), "no-key-size", algorithm.name()));
    }
}
