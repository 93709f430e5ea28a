package org.undercroft.api.key;

import java.time.Instant;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * One entry of a keyring. Immutable.
 *
 * @param tag empty if it has none
 * @param expiry when it stops being chosen for new work, or {@link #FOREVER}
 * @param deletion when an expired key may leave the keyring, or {@link #FOREVER}
 * @param comment empty if it has none
 */
public record Key(
        int id,
        String type,
        String tag,
        KeyData data,
        Instant expiry,
        Instant deletion,
        Map<String, String> attributes,
        String comment) {
    public static final Instant FOREVER = Instant.MAX;

    public Key {
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    }

    /** Eight hex digits. */
    public String hexId() {
        return HexFormat.of().toHexDigits(id);
    }

    /** What messages call it: its tag, or else its id. */
    public String name() {
        return tag.isEmpty() ? hexId() : tag;
    }

    /** {@code ID:TYPE[:TAG]}. */
    public String fullTag() {
        return hexId() + ":" + type + (tag.isEmpty() ? "" : ":" + tag);
    }

    public boolean expiredAt(Instant now) {
        return !expiry.isAfter(now);
    }

    public Optional<String> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    public Key withData(KeyData changed) {
        return new Key(id, type, tag, changed, expiry, deletion, attributes, comment);
    }

    public Key withTag(String changed) {
        return new Key(id, type, changed, data, expiry, deletion, attributes, comment);
    }

    public Key withTimes(Instant changedExpiry, Instant changedDeletion) {
        return new Key(id, type, tag, data, changedExpiry, changedDeletion, attributes, comment);
    }

    public Key withAttributes(Map<String, String> changed) {
        return new Key(id, type, tag, data, expiry, deletion, changed, comment);
    }

    public Key withComment(String changed) {
        return new Key(id, type, tag, data, expiry, deletion, attributes, changed);
    }

    /**
     * The component at a dotted path.
     *
     * @throws KeyException if it is locked, absent or of another encoding
     */
    public <T extends KeyData> T component(String path, Class<T> encoding) {
        KeyData found = data.find(path).orElse(null);
        if (encoding.isInstance(found)) {
            return encoding.cast(found);
        }
        for (String above = path; ; above = above.substring(0, Math.max(0, above.lastIndexOf('.')))) {
            if (data.find(above).orElse(null) instanceof KeyData.Locked) {
                throw new KeyException(
                        KeyException.Reason.LOCKED,
                        "key '%s' is locked; unlock it with: key unlock %s"
                                .formatted(name(), above.isEmpty() ? name() : name() + "." + above));
            }
            if (above.isEmpty()) {
                break;
            }
        }
        if (path.startsWith("private.")
                && data instanceof KeyData.Struct
                && data.find("private").isEmpty()) {
            throw new KeyException(
                    KeyException.Reason.PUBLIC_ONLY,
                    "key '%s' is a public key only; use the keyring that holds its private half".formatted(name()));
        }
        throw new KeyException(
                KeyException.Reason.UNSUITABLE,
                "key '%s' does not suit this algorithm: it lacks %s; see: key list -vvv %s"
                        .formatted(name(), path.isEmpty() ? "plain key data" : "the component '" + path + "'", name()));
    }
}
