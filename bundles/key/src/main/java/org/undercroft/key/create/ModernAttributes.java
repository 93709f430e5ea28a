package org.undercroft.key.create;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.undercroft.api.crypto.Aead;
import org.undercroft.api.crypto.Algorithm;
import org.undercroft.api.crypto.Algorithms;
import org.undercroft.api.crypto.Cipher;
import org.undercroft.api.crypto.Hash;
import org.undercroft.api.crypto.Mac;
import org.undercroft.api.pubkey.GroupFamily;
import org.undercroft.key.shared.Assignments;

/**
 * Makes the choices that a tool's key leaves open, because the tools' own defaults must stay those of 1999. It never
 * overrides or contradicts a choice made by an attribute or by the key's type.
 */
final class ModernAttributes {
    private static final String AEAD = "aead";
    private static final String GENERIC_CIPHER = "rijndael-cbc";
    private static final Map<String, String> CIPHER_FOR_BULK = Map.of(
            AEAD,
            "rijndael-gcm",
            "naclbox",
            "chacha20",
            "gencomp",
            GENERIC_CIPHER,
            "v0",
            GENERIC_CIPHER,
            "iiv",
            GENERIC_CIPHER);

    /** A slash before digits is inside a name, as in salsa20/12 and sha512/256. */
    private static final String SEPARATOR = "/(?!\\d)";

    private final Algorithms algorithms;
    private final String type;
    private final Assignments assignments;
    private final Map<String, String> attributes;
    /** What the type or a specification such as {@code kem=rsa/des3-cbc} chooses. */
    private final Map<String, String> implied = new HashMap<>();

    ModernAttributes(Algorithms algorithms, String type, Map<String, String> inherited, Assignments assignments) {
        this.algorithms = algorithms;
        this.type = type;
        this.assignments = assignments;
        attributes = assignments.appliedTo(inherited);
    }

    /** All the key's attributes, given the name of its generator. */
    Map<String, String> complete(String generator) {
        Purpose.of(type).ifPresent(purpose -> complete(purpose, generator));
        return attributes;
    }

    private void complete(Purpose purpose, String generator) {
        String specification = purpose.specification(type, attributes);
        switch (purpose) {
            case ENCRYPT -> {
                imply(specification, "cipher", "hash");
                offerBulk();
                offer("hash", "sha256");
            }
            case SIGN -> {
                imply(specification, "hash");
                // A collision forges a signature, and SHA-256's would be cheaper than breaking the post-quantum scheme.
                offer("hash", generator.equals(purpose.postQuantumAlgorithm()) ? "sha512" : "sha256");
            }
            case VPN -> {
                String family = generator.replaceFirst("-param$", "");
                if (!exists(GroupFamily.class, specification) && exists(GroupFamily.class, family)) {
                    offer(purpose.attribute(), family);
                }
                offer("hash", "sha256");
                offerBulk();
            }
            case COOKIE -> {
                if (exists(Mac.class, specification)) {
                    implied.put("mac", specification);
                }
                offer("mac", "sha256-hmac");
            }
        }
    }

    private void imply(String specification, String... afterTheScheme) {
        String[] parts = specification.split(SEPARATOR, -1);
        for (int i = 1; i < parts.length && i <= afterTheScheme.length; i++) {
            if (!parts[i].isEmpty()) {
                implied.put(afterTheScheme[i - 1], parts[i]);
            }
        }
    }

    private void offerBulk() {
        Optional<String> cipher = chosen("cipher");
        boolean separateMac = attributes.containsKey("mac") || attributes.containsKey("blkc");
        if (cipher.isPresent() ? exists(Aead.class, cipher.get()) : isOpen("cipher") && !separateMac) {
            offer("bulk", AEAD);
        }
        String modern = chosen("bulk").isPresent() ? CIPHER_FOR_BULK.get(attributes.get("bulk")) : GENERIC_CIPHER;
        if (modern != null) {
            offer("cipher", modern);
        }
    }

    private void offer(String name, String value) {
        if (isOpen(name)) {
            attributes.put(name, value);
        }
    }

    /** The user can close a choice with {@code NAME=}, which asks for the tool's default. */
    private boolean isOpen(String name) {
        return chosen(name).isEmpty() && !assignments.mentions(name);
    }

    private Optional<String> chosen(String name) {
        return Optional.ofNullable(attributes.getOrDefault(name, implied.get(name)));
    }

    private boolean exists(Class<? extends Algorithm> kind, String name) {
        return algorithms.find(kind, name).isPresent();
    }

    /** Reports the algorithms of a tool's key that are unknown or weak. Call it after {@link #complete}. */
    void review(Consumer<String> warnings, Consumer<String> weak) {
        if (Purpose.of(type).isEmpty()) {
            return;
        }

        boolean aead = AEAD.equals(attributes.get("bulk"));
        Map<String, Class<? extends Algorithm>> kinds =
                new TreeMap<>(Map.of("hash", Hash.class, "cipher", aead ? Aead.class : Cipher.class));
        if (chosen("bulk")
                .filter(bulk -> !GENERIC_CIPHER.equals(CIPHER_FOR_BULK.get(bulk)))
                .isEmpty()) {
            kinds.put("mac", Mac.class);
        }
        kinds.forEach((attribute, kind) -> chosen(attribute).ifPresent(name -> {
            // TrIPE writes the length of a tag after the name of its MAC.
            Optional<? extends Algorithm> found =
                    algorithms.find(kind, kind == Mac.class ? name.replaceFirst("/\\d+$", "") : name);
            if (found.isEmpty()) {
                warnings.accept("%s=%s is not known%s, so the key cannot be used yet; change it with: key setattr"
                        .formatted(attribute, name, kind == Aead.class ? " to go with bulk=aead" : ""));
            } else if (found.get().weak()) {
                weak.accept(name);
            }
        }));
    }
}
