package org.undercroft.tripe.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Digest;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.pubkey.Group;
import org.undercroft.api.pubkey.GroupFamily;
import org.undercroft.tripe.bulk.Attributes;
import org.undercroft.tripe.bulk.Transform;
import org.undercroft.tripe.bulk.Transforms;
import org.undercroft.tripe.core.Wire;

/**
 * The algorithms of one key. Two keys can talk only if their suites {@linkplain #matches match}.
 *
 * @param constantLength whether elements are hashed in their fixed-length form
 */
public record Suite(
        String family, Group group, Hash hash, Cipher mgf, String bulkName, Transform bulk, boolean constantLength) {
    private static final String TYPE_PREFIX = "tripe-";

    static Suite chosenBy(Attributes attributes) {
        String type = attributes.key().type();
        String family =
                attributes.get("kx-group", type.startsWith(TYPE_PREFIX) ? type.substring(TYPE_PREFIX.length()) : "dh");
        Group group = attributes.find(GroupFamily.class, "group-type", family).groupOf(attributes.key());
        Hash hash = attributes.hash();
        Cipher mgf = attributes.find(Cipher.class, "mgf-cipher", attributes.get("mgf", hash.name() + "-mgf"));
        if (!mgf.keySizes().allows(hash.size())) {
            throw attributes.failure("has an mgf that its hash cannot key", "no-key-size", mgf.name());
        }
        String serialization = attributes.get("serialization", "v0");
        if (!Set.of("v0", "constlen").contains(serialization)) {
            throw attributes.unknown("serialization-format", serialization);
        }
        return new Suite(
                family,
                group,
                hash,
                mgf,
                Transforms.nameIn(attributes),
                Transforms.chosenBy(attributes),
                serialization.equals("constlen"));
    }

    /** The form in which {@code element} is hashed. It may be the same array. */
    public byte[] hashForm(byte[] element) {
        return constantLength ? element : group.toVariable(element);
    }

    /** The hash of a label and then some group elements. */
    public byte[] hashOf(String label, byte[]... elements) {
        Digest digest = hash.start();
        digest.update(Wire.label(label));
        for (byte[] element : elements) {
            digest.update(hashForm(element));
        }
        return digest.finish();
    }

    public boolean matches(Suite other) {
        return differencesFrom(other).isEmpty();
    }

    /** Phrases such as "hash sha256 against sha512", with this suite's choice first. */
    public List<String> differencesFrom(Suite other) {
        Map<String, Object> theirs = other.description();
        List<String> differences = new ArrayList<>();
        description().forEach((name, ours) -> {
            if (theirs.containsKey(name) && !ours.equals(theirs.get(name))) {
                differences.add(name + " " + ours + " against " + theirs.get(name));
            }
        });
        if (differences.isEmpty() && !group.equals(other.group)) {
            differences.add("the groups' parameters");
        }
        return differences;
    }

    /** What {@code ALGS} reports. */
    public Map<String, Object> description() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("kx-group", family);
        all.put("kx-group-order-bits", group.orderBits());
        all.put("kx-group-elt-bits", group.elementSize() * Byte.SIZE);
        all.put("serialization", constantLength ? "constlen" : "v0");
        all.put("hash", hash.name());
        all.put("mgf", mgf.name());
        all.put("hash-sz", hash.size());
        all.put("bulk-transform", bulkName);
        all.put("bulk-overhead", bulk.overhead());
        all.putAll(new TreeMap<>(bulk.description()));
        all.put("cipher-blksz", bulk.blockSize());
        all.put("cipher-data-limit", bulk.dataLimit());
        return all;
    }
}
